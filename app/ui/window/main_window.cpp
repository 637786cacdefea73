#include "main_window.h"

#include "banner_list.h"
#include "manual.h"
#include "midi/smf/song_file.h"
#include "midi/text.h"
#include "send_strip.h"
#include "status_line.h"
#include "top_bar.h"
#include "ui/board/board_panel.h"
#include "ui/keyboard/keyboard_panel.h"
#include "ui/look/file_dialog.h"
#include "ui/look/glyphs.h"
#include "ui/mapping/mapping_controller.h"
#include "ui/monitor/monitor_panel.h"
#include "ui/song/song_bar.h"
#include "ui/sysex/librarian.h"

#include <QApplication>
#include <QLineEdit>
#include <QScopedValueRollback>
#include <QShortcut>
#include <QSplitter>
#include <QStackedWidget>

namespace fivepin::ui {
namespace {

using namespace std::chrono_literals;

constexpr auto kSaveDelay = 500ms;
constexpr QSize kFirstSize{1280, 720};
/// For the title bar and borders, whose size is not known until the window shows.
constexpr QSize kFrameRoom{8, 40};

/// EngineUpdate is shown at once, and then not again for this long. Nobody can read a log that
/// changes wholly with each frame, so heavy traffic gets fewer of them.
std::chrono::milliseconds frameAfter(const engine::EngineUpdate& latest) {
    return std::clamp<std::chrono::milliseconds>(2ms * std::ssize(latest.events), 33ms, 100ms);
}

} // namespace

MainWindow::MainWindow(engine::Engine& engine, CatalogWatcher& watcher, SettingsFile& settingsFile,
                       const engine::Setup& setup)
    : engine_(engine), settingsFile_(settingsFile), remembered_(settingsFile.settings().setup),
      mapping_(settingsFile.settings().mapping),
      topBar_(new TopBar(watcher, setup, settingsFile.settings().theme)), notices_(new BannerList),
      splitter_(new QSplitter(Qt::Vertical)),
      monitor_(new MonitorPanel(engine, settingsFile.settings().monitor)),
      mappingController_(std::make_unique<MappingController>(
          engine, controlState_, QFileInfo(settingsFile.path()).path() + "/unsaved",
          settingsFile.settings().encoderMode)),
      upper_(new QStackedWidget),
      keyboardPanel_(new KeyboardPanel(keyboard_, controlState_, settingsFile.settings().keyboard)),
      status_(new StatusLine), send_(new SendStrip),
      song_(new SongBar(engine, QFileInfo(settingsFile.path()).path() + "/takes")),
      board_(new BoardPanel(engine, watcher, this)), librarian_(new Librarian(engine, this)) {
    setWindowTitle("Fivepin");
    setWindowIcon(logoIcon());
    arrange();
    connectEngine();
    connectSettings();
    connectBoard();
    connectMonitor();
    connectMapping();
    connectSong();
    connectFiles();
    connectKeys();
    keyboardPanel_->setFocus();

    connect(&watcher, &CatalogWatcher::changed, this,
            [this, &watcher] { notices_->showCatalog(watcher.catalog()); });
    watcher.refresh();
    if (!settingsFile.trouble().isEmpty())
        notices_->warn(settingsFile.trouble());
    engine_.apply(setup);
}

/// The panels go before the keyboard that they play.
MainWindow::~MainWindow() {
    hide();
    delete takeCentralWidget();
}

void MainWindow::arrange() {
    splitter_->setHandleWidth(space::kNormal);
    upper_->addWidget(monitor_);
    upper_->addWidget(&mappingController_->editor());
    for (QWidget* panel :
         std::initializer_list<QWidget*>{upper_, &mappingController_->surface(), keyboardPanel_})
        splitter_->addWidget(panel);
    splitter_->setStretchFactor(0, 1);
    splitter_->setCollapsible(0, false);
    splitter_->setCollapsible(2, false);

    setCentralWidget(new QWidget);
    auto* layout = new QVBoxLayout(centralWidget());
    layout->setContentsMargins(space::kNormal, space::kNormal, space::kNormal, 0);
    layout->setSpacing(space::kNormal);
    layout->addWidget(topBar_);
    layout->addWidget(notices_);
    layout->addWidget(send_);
    layout->addWidget(song_);
    song_->hide();
    layout->addWidget(splitter_, 1);
    setStatusBar(status_);
    building_.reset();

    if (!restoreGeometry(settingsFile_.settings().geometry))
        resize(kFirstSize.boundedTo(screen()->availableSize() - kFrameRoom));
    splitter_->restoreState(settingsFile_.settings().panels);
}

void MainWindow::connectEngine() {
    connect(&keyboard_, &engine::Keyboard::played, this,
            [this](Message message) { engine_.send(message); });
    connect(topBar_, &TopBar::panic, this, &MainWindow::panic);
    connect(topBar_, &TopBar::librarianWanted, librarian_, &Librarian::present);
    connect(send_, &SendStrip::cancelled, this, [this] {
        librarian_->sending().cancel();
        engine_.cancel();
    });
    frame_.setSingleShot(true);
    frame_.callOnTimeout(this, [this] {
        if (updateWaiting_)
            showUpdate();
    });
    connect(&engine_, &engine::Engine::updateReady, this, [this] {
        updateWaiting_ = true;
        if (!frame_.isActive())
            showUpdate();
    });
}

void MainWindow::connectSettings() {
    saver_.setSingleShot(true);
    saver_.setInterval(kSaveDelay);
    saver_.callOnTimeout(this, &MainWindow::save);
    const auto saveSoon = [this] { saver_.start(); };
    connect(keyboardPanel_, &KeyboardPanel::settingsChanged, this, saveSoon);
    connect(topBar_, &TopBar::themeChanged, this, [this] {
        applyTheme(topBar_->theme());
        saver_.start();
    });
    connect(topBar_, &TopBar::portsChanged, this, [this] {
        remembered_ = topBar_->setup();
        applySetup();
    });
    connect(topBar_, &TopBar::thruChanged, this, [this] {
        remembered_.thru = topBar_->setup().thru;
        mappingController_->editor().rules().setThru(remembered_.thru != engine::Thru::Off);
        applySetup();
    });
}

void MainWindow::connectBoard() {
    connect(topBar_, &TopBar::boardWanted, this, [this] { board_->present(); });
    connect(notices_, &BannerList::flashingWanted, board_, &BoardPanel::present);
    connect(notices_, &BannerList::serialWanted, topBar_, &TopBar::askForSerial);
    connect(notices_, &BannerList::bridgeWanted, this, [this](const QString& device) {
        topBar_->useDevice({ports::PortSpec::Kind::Bridge, device});
    });
    connect(&board_->flashing(), &FlashSection::started, this, [this](const QString& device) {
        flashing_ = device;
        applySetup();
    });
    connect(
        &board_->flashing(), &FlashSection::finished, this,
        [this](const QString& device, bool flashed) {
            flashing_.clear();
            flashed ? topBar_->useDevice({ports::PortSpec::Kind::Bridge, device}) : applySetup();
        });
}

void MainWindow::connectMonitor() {
    connect(monitor_, &MonitorPanel::typingEnded, this, &MainWindow::focusKeys);
    connect(monitor_, &MonitorPanel::errorOccurred, notices_, &BannerList::warn);
    const auto showNotation = [this] {
        keyboardPanel_->setNotation(monitor_->settings().notation);
        mappingController_->setMiddleC(monitor_->settings().notation.middleC);
    };
    connect(monitor_, &MonitorPanel::settingsChanged, this, [=, this] {
        showNotation();
        saver_.start();
    });
    connect(monitor_, &MonitorPanel::fillWanted, this, [this](bool fill) {
        mappingController_->surface().setHidden(fill);
        keyboardPanel_->setHidden(fill);
    });
    showNotation();
    monitor_->start();
}

void MainWindow::connectMapping() {
    MappingController* controller = mappingController_.get();
    connect(monitor_, &MonitorPanel::controlWanted, controller, &MappingController::addControlFor);
    connect(monitor_, &MonitorPanel::ruleWanted, controller, &MappingController::addRuleFor);
    connect(controller, &MappingController::errorOccurred, notices_, &BannerList::warn);
    connect(controller, &MappingController::editingChanged, this, [this](bool editing) {
        constexpr int kHeightForAll = 660;
        upper_->setCurrentIndex(editing ? 1 : 0);
        keyboardPanel_->setHidden(mappingController_->surface().isHidden() ||
                                  (editing && height() < kHeightForAll));
        if (!editing)
            focusKeys();
    });
    controller->editor().rules().setThru(topBar_->setup().thru != engine::Thru::Off);
    controller->document().start(mapping_);
    connect(&controller->document(), &MappingDocument::sourceChanged, this, [this] {
        mapping_ = mappingController_->document().source();
        saver_.start();
    });
}

void MainWindow::connectSong() {
    Takes* takes = &song_->takes();
    connect(topBar_, &TopBar::songBarWanted, song_, &SongBar::setVisible);
    connect(&song_->transport(), &Transport::songChanged, topBar_, &TopBar::wantSongBar);
    connect(song_, &SongBar::errorOccurred, notices_, &BannerList::warn);
    connect(song_, &SongBar::typingEnded, this, &MainWindow::focusKeys);
    connect(song_, &SongBar::soundingChanged, keyboardPanel_, &KeyboardPanel::showSongNotes);
    connect(&keyboard_, &engine::Keyboard::played, takes,
            [takes](Message message) { takes->addOwn(midi::Event::of(message)); });
    connect(&controlState_, &engine::ControlState::played, takes,
            [takes](const std::vector<midi::Event>& all) {
                for (const midi::Event& event : all)
                    takes->addOwn(event);
            });
    connect(monitor_, &MonitorPanel::songWanted, takes,
            [this](const midi::EventSource& events, const midi::PortNames& names) {
                song_->takes().keep(events, names, song_->tempo());
            });
}

void MainWindow::connectFiles() {
    FileMenu* files = &topBar_->files();
    files->setRecent(settingsFile_.settings().recentFiles);
    takeDroppedFiles(*this, [this](const QString& path) { openOrQueue(path); });
    connect(files, &FileMenu::chosen, this, &MainWindow::openOrQueue);
    connect(files, &FileMenu::recentChanged, this, [this] { saver_.start(); });
    connect(&monitor_->captures(), &Captures::opened, files, &FileMenu::remember);
    connect(&song_->transport(), &Transport::songChanged, files, [=, this] {
        if (song_->transport().song() != nullptr)
            files->remember(song_->transport().path());
    });
    connect(&mappingController_->document(), &MappingDocument::sourceChanged, files, [=, this] {
        if (mappingController_->document().hasFile())
            files->remember(mappingController_->document().source());
    });
}

void MainWindow::connectKeys() {
    const auto onKey = [this](const QKeySequence& key, auto action) {
        auto* shortcut = new QShortcut(key, this);
        shortcut->setAutoRepeat(false);
        connect(shortcut, &QShortcut::activated, this, action);
    };
    onKey(Qt::Key_Escape, &MainWindow::escape);
    onKey(Qt::Key_F1, [this] { Manual::present(*this); });
    connect(status_, &StatusLine::helpWanted, this, [this] { Manual::present(*this); });
    onKey(QKeySequence::Open, [this] { topBar_->files().ask(); });
    onKey(QKeySequence(tr("Ctrl+B")), [this] { board_->present(); });
    onKey(QKeySequence(tr("Ctrl+Q")), &MainWindow::close);
    const auto shownSongBar = [this] {
        topBar_->wantSongBar();
        return song_;
    };
    onKey(Qt::Key_F5, [=] { shownSongBar()->togglePlaying(); });
    onKey(Qt::Key_F6, [=] { shownSongBar()->stop(); });
    onKey(Qt::Key_F7, [=] { shownSongBar()->toggleRecording(); });
}

void MainWindow::focusKeys() {
    keyboardPanel_->isVisible() ? keyboardPanel_->setFocus() : setFocus();
}

/// Leaving a list or a text field must not cut short a transfer, as Panic would.
void MainWindow::escape() {
    if (QWidget* popup = QApplication::activePopupWidget())
        popup->close();
    else
        takesTyping(focusWidget()) ? focusKeys() : panic();
}

bool MainWindow::tryMapping(const QString& path) {
    const QScopedValueRollback remembered(mapping_);
    return mappingController_->document().open(path);
}

void MainWindow::open(const QString& path) {
    QFile file(path);
    if (midi::isNamedLikeASong(path) ||
        (QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
         midi::isStandardMidiFile(file.peek(12))))
        song_->transport().open(path);
    else if (path.endsWith(u".json", Qt::CaseInsensitive))
        mappingController_->document().open(path);
    else
        monitor_->captures().open(path);
}

void MainWindow::openOrQueue(const QString& path) {
    if (!path.endsWith(u".syx", Qt::CaseInsensitive))
        return open(path);
    librarian_->sending().add(path);
    topBar_->files().remember(path);
    librarian_->present();
}

void MainWindow::applySetup() {
    engine_.apply(topBar_->setup().without(flashing_));
    saver_.start();
}

void MainWindow::showUpdate() {
    updateWaiting_ = false;
    const engine::EngineUpdate latest = engine_.takeUpdate();
    frame_.start(frameAfter(latest));
    topBar_->showUpdate(latest);
    notices_->showUpdate(latest);
    monitor_->showUpdate(latest);
    mappingController_->showUpdate(latest);
    keyboardPanel_->showUpdate(latest);
    status_->showUpdate(latest);
    send_->showUpdate(latest);
    board_->showUpdate(latest);
    song_->takes().showUpdate(latest);
    librarian_->showUpdate(latest);
}

void MainWindow::panic() {
    monitor_->captures().stopReplay();
    song_->transport().pause();
    librarian_->sending().cancel();
    engine_.panic();
    keyboard_.forget();
    controlState_.forget();
    keyboardPanel_->clearIncoming();
}

void MainWindow::save() {
    try {
        settingsFile_.save({remembered_, keyboardPanel_->settings(),
                            settingsFile_.settings().encoderMode, topBar_->theme(), saveGeometry(),
                            splitter_->saveState(), monitor_->settings(), mapping_,
                            topBar_->files().recent()});
    } catch (const Error& error) {
        notices_->warn(error.text());
        qWarning("%s", qUtf8Printable(error.text())); // The window may be closing.
    }
}

void MainWindow::closeEvent(QCloseEvent* event) {
    monitor_->captures().stopReplay();
    song_->transport().pause();
    song_->takes().stop();
    board_->close();
    librarian_->receiving().keepIn(song_->takes().folder());
    librarian_->close();
    keyboard_.setBend(kBendCentre);
    keyboard_.setPedal(engine::Pedal::Soft, false);
    controlState_.releaseAll();
    mappingController_->document().flush();
    save();
    QMainWindow::closeEvent(event);
}

} // namespace fivepin::ui

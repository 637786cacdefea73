#include "main_window.h"

#include "manual.h"
#include "midi/smf/song_file.h"
#include "midi/text.h"
#include "notice_board.h"
#include "send_strip.h"
#include "status_line.h"
#include "top_bar.h"
#include "ui/board/board_panel.h"
#include "ui/keyboard/keyboard_panel.h"
#include "ui/look/file_dialog.h"
#include "ui/look/glyphs.h"
#include "ui/mapping/workshop.h"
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

/// News is shown at once, and then not again for this long. Nobody can read a log that changes
/// wholly with each frame, so heavy traffic gets fewer of them.
std::chrono::milliseconds frameAfter(const engine::News& news) {
    return std::clamp<std::chrono::milliseconds>(2ms * std::ssize(news.events), 33ms, 100ms);
}

} // namespace

MainWindow::MainWindow(engine::Engine& engine, CatalogWatcher& watcher, SettingsFile& settingsFile,
                       const engine::Setup& setup)
    : engine_(engine), settingsFile_(settingsFile), remembered_(settingsFile.settings().setup),
      mapping_(settingsFile.settings().mapping),
      topBar_(new TopBar(watcher, setup, settingsFile.settings().theme)), notices_(new NoticeBoard),
      splitter_(new QSplitter(Qt::Vertical)),
      monitor_(new MonitorPanel(engine, settingsFile.settings().monitor)),
      workshop_(std::make_unique<Workshop>(engine, desk_,
                                           QFileInfo(settingsFile.path()).path() + "/unsaved",
                                           settingsFile.settings().encoderMode)),
      upper_(new QStackedWidget),
      keyboard_(new KeyboardPanel(performer_, desk_, settingsFile.settings().keyboard)),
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
    keyboard_->setFocus();

    connect(&watcher, &CatalogWatcher::changed, this,
            [this, &watcher] { notices_->showCatalog(watcher.catalog()); });
    watcher.refresh();
    if (!settingsFile.trouble().isEmpty())
        notices_->warn(settingsFile.trouble());
    engine_.apply(setup);
}

/// The panels go before the performer that they play.
MainWindow::~MainWindow() {
    hide();
    delete takeCentralWidget();
}

void MainWindow::arrange() {
    splitter_->setHandleWidth(space::kNormal);
    upper_->addWidget(monitor_);
    upper_->addWidget(&workshop_->editor());
    for (QWidget* panel : std::initializer_list<QWidget*>{upper_, &workshop_->surface(), keyboard_})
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
    connect(&performer_, &engine::Performer::played, this,
            [this](Message message) { engine_.send(message); });
    connect(topBar_, &TopBar::panic, this, &MainWindow::panic);
    connect(topBar_, &TopBar::librarianWanted, librarian_, &Librarian::present);
    connect(send_, &SendStrip::cancelled, this, [this] {
        librarian_->sending().cancel();
        engine_.cancel();
    });
    frame_.setSingleShot(true);
    frame_.callOnTimeout(this, [this] {
        if (newsWaiting_)
            showNews();
    });
    connect(&engine_, &engine::Engine::newsArrived, this, [this] {
        newsWaiting_ = true;
        if (!frame_.isActive())
            showNews();
    });
}

void MainWindow::connectSettings() {
    saver_.setSingleShot(true);
    saver_.setInterval(kSaveDelay);
    saver_.callOnTimeout(this, &MainWindow::save);
    const auto saveSoon = [this] { saver_.start(); };
    connect(keyboard_, &KeyboardPanel::settingsChanged, this, saveSoon);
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
        workshop_->editor().rules().setThru(remembered_.thru != engine::Thru::Off);
        applySetup();
    });
}

void MainWindow::connectBoard() {
    connect(topBar_, &TopBar::boardWanted, this, [this] { board_->present(); });
    connect(notices_, &NoticeBoard::flashingWanted, board_, &BoardPanel::present);
    connect(notices_, &NoticeBoard::serialWanted, topBar_, &TopBar::askForSerial);
    connect(notices_, &NoticeBoard::bridgeWanted, this, [this](const QString& device) {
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
    connect(monitor_, &MonitorPanel::complained, notices_, &NoticeBoard::warn);
    const auto showNotation = [this] {
        keyboard_->setNotation(monitor_->settings().notation);
        workshop_->setMiddleC(monitor_->settings().notation.middleC);
    };
    connect(monitor_, &MonitorPanel::settingsChanged, this, [=, this] {
        showNotation();
        saver_.start();
    });
    connect(monitor_, &MonitorPanel::fillWanted, this, [this](bool fill) {
        workshop_->surface().setHidden(fill);
        keyboard_->setHidden(fill);
    });
    showNotation();
    monitor_->start();
}

void MainWindow::connectMapping() {
    Workshop* workshop = workshop_.get();
    connect(monitor_, &MonitorPanel::controlWanted, workshop, &Workshop::addControlFor);
    connect(monitor_, &MonitorPanel::ruleWanted, workshop, &Workshop::addRuleFor);
    connect(workshop, &Workshop::complained, notices_, &NoticeBoard::warn);
    connect(workshop, &Workshop::editingChanged, this, [this](bool editing) {
        constexpr int kHeightForAll = 660;
        upper_->setCurrentIndex(editing ? 1 : 0);
        keyboard_->setHidden(workshop_->surface().isHidden() ||
                             (editing && height() < kHeightForAll));
        if (!editing)
            focusKeys();
    });
    workshop->editor().rules().setThru(topBar_->setup().thru != engine::Thru::Off);
    workshop->document().start(mapping_);
    connect(&workshop->document(), &MappingDocument::sourceChanged, this, [this] {
        mapping_ = workshop_->document().source();
        saver_.start();
    });
}

void MainWindow::connectSong() {
    Takes* takes = &song_->takes();
    connect(topBar_, &TopBar::songBarWanted, song_, &SongBar::setVisible);
    connect(&song_->deck(), &Deck::songChanged, topBar_, &TopBar::wantSongBar);
    connect(song_, &SongBar::complained, notices_, &NoticeBoard::warn);
    connect(song_, &SongBar::typingEnded, this, &MainWindow::focusKeys);
    connect(song_, &SongBar::soundingChanged, keyboard_, &KeyboardPanel::showSongNotes);
    connect(&performer_, &engine::Performer::played, takes,
            [takes](Message message) { takes->addOwn(midi::Event::of(message)); });
    connect(&desk_, &engine::Desk::played, takes, [takes](const std::vector<midi::Event>& all) {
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
    connect(&song_->deck(), &Deck::songChanged, files, [=, this] {
        if (song_->deck().song() != nullptr)
            files->remember(song_->deck().path());
    });
    connect(&workshop_->document(), &MappingDocument::sourceChanged, files, [=, this] {
        if (workshop_->document().hasFile())
            files->remember(workshop_->document().source());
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
    keyboard_->isVisible() ? keyboard_->setFocus() : setFocus();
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
    return workshop_->document().open(path);
}

void MainWindow::open(const QString& path) {
    QFile file(path);
    if (midi::isNamedLikeASong(path) ||
        (QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
         midi::isStandardMidiFile(file.peek(12))))
        song_->deck().open(path);
    else if (path.endsWith(u".json", Qt::CaseInsensitive))
        workshop_->document().open(path);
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

void MainWindow::showNews() {
    newsWaiting_ = false;
    const engine::News news = engine_.takeNews();
    frame_.start(frameAfter(news));
    topBar_->showNews(news);
    notices_->showNews(news);
    monitor_->showNews(news);
    workshop_->showNews(news);
    keyboard_->showNews(news);
    status_->showNews(news);
    send_->showNews(news);
    board_->showNews(news);
    song_->takes().showNews(news);
    librarian_->showNews(news);
}

void MainWindow::panic() {
    monitor_->captures().stopReplay();
    song_->deck().pause();
    librarian_->sending().cancel();
    engine_.panic();
    performer_.forget();
    desk_.forget();
    keyboard_->clearIncoming();
}

void MainWindow::save() {
    try {
        settingsFile_.save({remembered_, keyboard_->settings(),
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
    song_->deck().pause();
    song_->takes().stop();
    board_->close();
    librarian_->receiving().keepIn(song_->takes().folder());
    librarian_->close();
    performer_.setBend(kBendCentre);
    performer_.setPedal(engine::Pedal::Soft, false);
    desk_.releaseAll();
    workshop_->document().flush();
    save();
    QMainWindow::closeEvent(event);
}

} // namespace fivepin::ui

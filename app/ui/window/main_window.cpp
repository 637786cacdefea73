#include "main_window.h"

#include "banner_list.h"
#include "devices/archive_reader.h"
#include "manual.h"
#include "midi/smf/song_file.h"
#include "midi/text.h"
#include "send_strip.h"
#include "status_line.h"
#include "top_bar.h"
#include "ui/board/board_panel.h"
#include "ui/devices/device_window.h"
#include "ui/keyboard/keyboard_panel.h"
#include "ui/look/file_dialog.h"
#include "ui/look/glyphs.h"
#include "ui/mapping/mapping_controller.h"
#include "ui/monitor/monitor_panel.h"
#include "ui/ports/loop_dialog.h"
#include "ui/routing/routing_view.h"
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

enum class FileKind : std::uint8_t { Song, Setup, Mapping, Devices, Capture };

/// Reads the file.
FileKind kindOfFile(const QString& path) {
    QFile file(path);
    if (midi::isNamedLikeASong(path) ||
        (QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
         midi::isStandardMidiFile(file.peek(12))))
        return FileKind::Song;
    const QByteArray start = file.isOpen() ? file.peek(4096) : QByteArray();
    if (path.endsWith(u".json", Qt::CaseInsensitive)) {
        return session::isSetupFile(path) ? FileKind::Setup
               : decodeText(start).contains(u"\"fivepin_device\"", Qt::CaseInsensitive)
                   ? FileKind::Devices
                   : FileKind::Mapping;
    }
    return devices::isNamedLikeADeviceFile(path) || QFileInfo(path).isDir() ||
                   devices::isArchive(start)
               ? FileKind::Devices
               : FileKind::Capture;
}

} // namespace

MainWindow::MainWindow(session::Session& session, CatalogWatcher& watcher,
                       const SettingsFile& settingsFile)
    : session_(session), settingsFile_(settingsFile), remembered_(settingsFile.settings().setup),
      lastSetup_(session.setup()), mapping_(settingsFile.settings().mapping),
      topBar_(new TopBar(session, watcher, settingsFile.settings().theme)),
      banners_(new BannerList(session)), splitter_(new QSplitter(Qt::Vertical)),
      monitor_(new MonitorPanel(session, settingsFile.settings().monitor)),
      mappingController_(std::make_unique<MappingController>(
          session, QFileInfo(settingsFile.path()).path() + "/unsaved",
          settingsFile.settings().encoderMode)),
      routing_(new RoutingView(session, watcher, mappingController_->document())),
      upper_(new QStackedWidget),
      keyboardPanel_(new KeyboardPanel(session, settingsFile.settings().keyboard)),
      status_(new StatusLine(session)), send_(new SendStrip(session)), song_(new SongBar(session)),
      board_(new BoardPanel(session, watcher, this)), librarian_(new Librarian(session, this)),
      watcher_(watcher) {
    session.limitUpdateRate();
    session.recorder().setFolder(QFileInfo(settingsFile.path()).path() + "/takes");
    setWindowTitle("Fivepin");
    setWindowIcon(logoIcon());
    arrange();

    connectSettings();
    connectBoard();
    connectMonitor();
    connectMapping();
    connectRouting();
    connectDevices();
    connectSong();
    connectFiles();
    connectKeys();
    keyboardPanel_->setFocus();

    connect(&watcher, &CatalogWatcher::changed, this,
            [this, &watcher] { banners_->showCatalog(watcher.catalog()); });
    watcher.refresh();
    if (!settingsFile.trouble().isEmpty())
        banners_->warn(settingsFile.trouble());
}

/// The panels go before the mapping that they show.
MainWindow::~MainWindow() {
    hide();
    delete takeCentralWidget();
}

void MainWindow::arrange() {
    splitter_->setHandleWidth(space::kNormal);
    upper_->addWidget(monitor_);
    upper_->addWidget(&mappingController_->editor());
    upper_->addWidget(routing_);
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
    layout->addWidget(banners_);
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
    connect(&session_, &session::Session::setupChanged, this, &MainWindow::rememberSetup);
    connect(&files_, &session::FileWorker::failed, this, [this](const QString& error) {
        banners_->warn(error);
        qWarning("%s", qUtf8Printable(error)); // The window may be closing.
    });
}

void MainWindow::connectBoard() {
    connect(topBar_, &TopBar::boardWanted, this, [this] { board_->present(); });
    connect(banners_, &BannerList::flashingWanted, board_, &BoardPanel::present);
    connect(banners_, &BannerList::serialWanted, topBar_, &TopBar::askForSerial);
    connect(banners_, &BannerList::bridgeWanted, this, [this](const QString& device) {
        session_.useDevice({ports::PortSpec::Kind::Bridge, device});
    });
}

void MainWindow::connectMonitor() {
    connect(monitor_, &MonitorPanel::typingEnded, this, &MainWindow::focusKeys);
    connect(monitor_, &MonitorPanel::errorOccurred, banners_, &BannerList::warn);
    const auto showNotation = [this] {
        keyboardPanel_->setNotation(monitor_->settings().notation);
        mappingController_->setMiddleC(monitor_->settings().notation.middleC);
    };
    connect(monitor_, &MonitorPanel::settingsChanged, this, [=, this] {
        showNotation();
        saver_.start();
    });
    connect(monitor_, &MonitorPanel::fillWanted, this, [this](bool fill) {
        monitorFills_ = fill;
        showPage(upper_->currentWidget());
    });
    connect(&session_, &session::Session::aboutToPanic, &monitor_->captures(),
            &Captures::stopReplay);
    showNotation();
    monitor_->start();
}

void MainWindow::connectMapping() {
    MappingController* controller = mappingController_.get();
    connect(monitor_, &MonitorPanel::controlWanted, controller, &MappingController::addControlFor);
    connect(monitor_, &MonitorPanel::ruleWanted, controller, &MappingController::addRuleFor);
    connect(controller, &MappingController::errorOccurred, banners_, &BannerList::warn);
    connect(controller, &MappingController::editingChanged, this, [this](bool editing) {
        showPage(editing ? static_cast<QWidget*>(&mappingController_->editor()) : monitor_);
    });
    controller->document().start(mapping_);
    connect(&controller->document(), &MappingDocument::sourceChanged, this, [this] {
        mapping_ = mappingController_->document().source();
        saver_.start();
    });
}

void MainWindow::connectRouting() {
    connect(topBar_, &TopBar::routingWanted, this, [this](bool wanted) {
        mappingController_->closeEditor();
        if (wanted)
            showPage(routing_);
    });
    connect(banners_, &BannerList::portInBetweenWanted, this, [this](const QString& port) {
        session_.changeSetup(
            [&](engine::Setup& setup) { setup.addPortBefore(ports::PortSpec::parse(port)); });
    });
    connect(routing_, &RoutingView::done, this, [this] { showPage(monitor_); });
    connect(&routing_->setups(), &SetupMenu::errorOccurred, banners_, &BannerList::warn);
}

void MainWindow::connectDevices() {
    SurfacePanel& surface = mappingController_->surface();
    connect(topBar_, &TopBar::deviceWanted, this, [this] { deviceWindow().present(); });
    connect(&surface, &SurfacePanel::typingEnded, this, &MainWindow::focusKeys);
    connect(&surface, &SurfacePanel::fillsChanged, this, [this] {
        showPage(upper_->currentWidget());
        saver_.start();
    });
    surface.setFills(settingsFile_.settings().panelFills);
}

DeviceWindow& MainWindow::deviceWindow() {
    if (devices_ == nullptr) {
        devices_ = new DeviceWindow(session_, watcher_, this);
        connect(devices_, &DeviceWindow::panelMade, this, [this](const mapping::Mapping& panel) {
            mappingController_->closeEditor();
            mappingController_->document().adopt(panel);
            mappingController_->surface().setFills(true);
            activateWindow();
        });
    }
    return *devices_;
}

void MainWindow::connectSong() {
    connect(topBar_, &TopBar::songBarWanted, song_, &SongBar::setVisible);
    connect(&session_.transport(), &session::Transport::songChanged, topBar_, &TopBar::wantSongBar);
    connect(song_, &SongBar::typingEnded, this, &MainWindow::focusKeys);
    connect(song_, &SongBar::soundingChanged, keyboardPanel_, &KeyboardPanel::showSongNotes);
    connect(monitor_, &MonitorPanel::songWanted, this,
            [this](const midi::EventSource& events, const midi::PortNames& names) {
                session_.recorder().makeTake(events, names, session_.transport().tempo());
            });
}

void MainWindow::connectFiles() {
    FileMenu* files = &topBar_->files();
    files->setRecent(settingsFile_.settings().recentFiles);
    takeDroppedFiles(*this, [this](const QString& path) { openOrQueue(path); });
    connect(topBar_, &TopBar::librarianWanted, librarian_, &Librarian::present);
    connect(&routing_->setups(), &SetupMenu::fileUsed, files, &FileMenu::remember);
    connect(files, &FileMenu::chosen, this, &MainWindow::openOrQueue);
    connect(files, &FileMenu::recentChanged, this, [this] { saver_.start(); });
    connect(&monitor_->captures(), &Captures::opened, files, &FileMenu::remember);
    connect(&session_.transport(), &session::Transport::songChanged, files, [=, this] {
        if (session_.transport().song() != nullptr)
            files->remember(session_.transport().path());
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
    onKey(QKeySequence(tr("Ctrl+D")), [this] { deviceWindow().present(); });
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
        takesTyping(focusWidget()) ? focusKeys() : session_.panic();
}

bool MainWindow::tryMapping(const QString& path) {
    const QScopedValueRollback remembered(mapping_);
    MappingDocument& document = mappingController_->document();
    bool opened = false;
    const auto watching =
        connect(&document, &MappingDocument::sourceChanged, this, [&] { opened = true; });
    document.open(path);
    document.flush();
    disconnect(watching);
    return opened;
}

void MainWindow::trySetup(const session::SetupFile& file) {
    const QScopedValueRollback remembered(mapping_);
    routing_->setups().adopt(file);
    mappingController_->document().flush();
}

void MainWindow::open(const QString& path) {
    files_.run([path] { return kindOfFile(path); },
               [this, path](FileKind kind) {
                   switch (kind) {
                   case FileKind::Song: session_.transport().open(path); break;
                   case FileKind::Setup: routing_->setups().open(path); break;
                   case FileKind::Mapping: mappingController_->document().open(path); break;
                   case FileKind::Devices: deviceWindow().import(path); break;
                   case FileKind::Capture: monitor_->captures().open(path); break;
                   }
               });
}

void MainWindow::openOrQueue(const QString& path) {
    if (!path.endsWith(u".syx", Qt::CaseInsensitive))
        return open(path);
    librarian_->sending().add(path);
    topBar_->files().remember(path);
    librarian_->present();
}

void MainWindow::showPage(QWidget* page) {
    constexpr int kHeightForAll = 660;
    constexpr int kMoreForKeys = 24;
    upper_->setCurrentWidget(page);
    topBar_->setRoutingShown(page == routing_);
    SurfacePanel& surface = mappingController_->surface();
    surface.setHidden(monitorFills_ || page == routing_);
    const bool panelFills = surface.fills() && page == monitor_ && !monitorFills_;
    if (panelFills && !upper_->isHidden())
        splitWithMonitor_ = splitter_->saveState();
    upper_->setHidden(panelFills);
    if (panelFills)
        splitter_->setSizes(
            {0, height(), keyboardPanel_->minimumSizeHint().height() + kMoreForKeys});
    else if (!splitWithMonitor_.isEmpty())
        splitter_->restoreState(std::exchange(splitWithMonitor_, {}));
    splitter_->setStretchFactor(1, panelFills ? 1 : 0);
    keyboardPanel_->setHidden(monitorFills_ || (page != monitor_ && height() < kHeightForAll));
    if (page == routing_)
        routing_->setFocus();
    else if (page == monitor_)
        focusKeys();
}

/// Ports from the command line are not remembered just because Thru was switched.
void MainWindow::rememberSetup() {
    const engine::Setup& setup = session_.setup();
    remembered_.thru = lastSetup_.thru = setup.thru;
    if (std::exchange(lastSetup_, setup) != setup)
        remembered_ = setup;
    saver_.start();
}

void MainWindow::save() {
    saver_.stop();
    files_.run([&file = settingsFile_,
                settings = Settings{
                    remembered_, keyboardPanel_->settings(), settingsFile_.settings().encoderMode,
                    topBar_->theme(), saveGeometry(),
                    splitWithMonitor_.isEmpty() ? splitter_->saveState() : splitWithMonitor_,
                    monitor_->settings(), mapping_, topBar_->files().recent(),
                    mappingController_->surface().fills()}] { file.save(settings); });
}

void MainWindow::closeEvent(QCloseEvent* event) {
    files_.finish();
    monitor_->captures().stopReplay();
    session_.stopPlaying();
    board_->close();
    if (devices_ != nullptr) {
        devices_->finishFileWork();
        devices_->hide();
    }
    if (auto* loop = findChild<LoopDialog*>())
        loop->close();
    librarian_->receiving().keepIn(session_.recorder().folder());
    librarian_->close();
    routing_->setups().finishFileWork();
    mappingController_->document().flush();
    save();
    files_.finish();
    QMainWindow::closeEvent(event);
}

} // namespace fivepin::ui

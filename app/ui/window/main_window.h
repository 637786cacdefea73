#pragma once

#include "session/session.h"
#include "session/setup_file.h"
#include "ui/look/theme.h"
#include "ui/ports/catalog_watcher.h"
#include "ui/settings_file.h"

#include <QMainWindow>
#include <QTimer>

class QSplitter;
class QStackedWidget;

namespace fivepin::ui {

class BoardPanel;
class DeviceWindow;
class Librarian;
class SendStrip;
class SongBar;
class KeyboardPanel;
class MonitorPanel;
class BannerList;
class StatusLine;
class TopBar;
class MappingController;
class RoutingView;

/// Places the panels, and remembers their settings. They talk to the session by themselves.
class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    /// The session's set-up is remembered only once it is changed in the window.
    MainWindow(session::Session& session, CatalogWatcher& watcher,
               const SettingsFile& settingsFile);
    ~MainWindow() override;

    /// A song goes to the player, a mapping to the surface, a set-up to the routes, a device's
    /// file, a folder or an archive to the library, and all else to the monitor.
    void open(const QString& path);
    /// Uses a mapping for this run, and does not remember it. Returns false if it cannot be used.
    bool tryMapping(const QString& path);
    /// Uses the mapping of the set-up that the session was started with, and does not remember it.
    void trySetup(const session::SetupFile& file);

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void arrange();

    void connectSettings();
    void connectBoard();
    void connectMonitor();
    void connectMapping();
    void connectRouting();
    void connectDevices();
    DeviceWindow& deviceWindow();
    void connectSong();
    void connectFiles();
    void connectKeys();
    void openOrQueue(const QString& path);
    void focusKeys();
    void escape();
    void showPage(QWidget* page);
    void rememberSetup();
    void save();

    std::optional<StyleSheetPause> building_{std::in_place};
    session::Session& session_;
    const SettingsFile& settingsFile_;
    engine::Setup remembered_;
    engine::Setup lastSetup_; ///< Of the session, to tell what has changed.
    QString mapping_;         ///< The one to remember.
    QTimer saver_;
    session::FileWorker files_;
    bool monitorFills_ = false; ///< It takes the place of the surface and the piano.

    QByteArray splitWithMonitor_; ///< While the surface fills the window.

    TopBar* topBar_;
    BannerList* banners_;
    QSplitter* splitter_;
    MonitorPanel* monitor_;
    std::unique_ptr<MappingController> mappingController_;
    RoutingView* routing_;
    QStackedWidget* upper_; ///< The monitor, the mapping's editor or the routing.
    KeyboardPanel* keyboardPanel_;
    StatusLine* status_;
    SendStrip* send_;
    SongBar* song_;
    BoardPanel* board_;
    Librarian* librarian_;
    CatalogWatcher& watcher_;
    DeviceWindow* devices_ = nullptr; ///< Made when it is first needed.
};

} // namespace fivepin::ui

#pragma once

#include "engine/engine.h"
#include "engine/sources/control_state.h"
#include "ui/look/theme.h"
#include "ui/ports/catalog_watcher.h"
#include "ui/settings_file.h"

#include <QMainWindow>
#include <QTimer>

class QSplitter;
class QStackedWidget;

namespace fivepin::ui {

class BoardPanel;
class Librarian;
class SendStrip;
class SongBar;
class KeyboardPanel;
class MonitorPanel;
class BannerList;
class StatusLine;
class TopBar;
class MappingController;

/// Joins the panels to the engine and to the settings.
class MainWindow final : public QMainWindow {
    Q_OBJECT

public:
    /// `setup` is what to open now. It is remembered only once it is changed in the window.
    MainWindow(engine::Engine& engine, CatalogWatcher& watcher, SettingsFile& settingsFile,
               const engine::Setup& setup);
    ~MainWindow() override;

    /// A song goes to the player, a mapping to the surface, and all else to the monitor.
    void open(const QString& path);
    /// Uses a mapping for this run, and does not remember it. Returns false if it cannot be used.
    bool tryMapping(const QString& path);

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void arrange();
    void connectEngine();
    void connectSettings();
    void connectBoard();
    void connectMonitor();
    void connectMapping();
    void connectSong();
    void connectFiles();
    void connectKeys();
    void openOrQueue(const QString& path);
    void focusKeys();
    void escape();
    void applySetup();
    void showUpdate();
    void panic();
    void save();

    std::optional<StyleSheetPause> building_{std::in_place};
    engine::Engine& engine_;
    SettingsFile& settingsFile_;
    engine::Setup remembered_;
    QString flashing_; ///< The device that is lent to avrdude.
    engine::Keyboard keyboard_;
    engine::ControlState controlState_{keyboard_};
    QString mapping_; ///< The one to remember.
    QTimer frame_;
    QTimer saver_;
    bool updateWaiting_ = false;

    TopBar* topBar_;
    BannerList* notices_;
    QSplitter* splitter_;
    MonitorPanel* monitor_;
    std::unique_ptr<MappingController> mappingController_;
    QStackedWidget* upper_; ///< The monitor or the mapping's editor.
    KeyboardPanel* keyboardPanel_;
    StatusLine* status_;
    SendStrip* send_;
    SongBar* song_;
    BoardPanel* board_;
    Librarian* librarian_;
};

} // namespace fivepin::ui

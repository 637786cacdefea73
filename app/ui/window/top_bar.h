#pragma once

#include "file_menu.h"
#include "ui/ports/port_picker.h"
#include "ui/settings.h"

namespace fivepin::ui {

/// The choice of ports and theme, and Panic.
class TopBar final : public QWidget {
    Q_OBJECT

public:
    TopBar(session::Session& session, CatalogWatcher& watcher, ThemeChoice theme);

    ThemeChoice theme() const { return theme_; }
    FileMenu& files() { return *files_; }
    void wantSongBar() { song_->setChecked(true); }
    void setRoutingShown(bool shown) { routing_->setChecked(shown); }
    /// Asks for the baud rate, and then uses the device as a plain serial port.
    void askForSerial(const QString& device);

signals:
    void routingWanted(bool wanted);
    void boardWanted();
    void deviceWanted();
    void songBarWanted(bool wanted);
    void librarianWanted();
    void themeChanged();

private:
    QWidget* makeThemeButton();
    void connectSession();
    void showSetup();

    session::Session& session_;
    ThemeChoice theme_;
    PortPicker* inputs_;
    PortPicker* outputs_;
    FileMenu* files_ = new FileMenu;
    QPushButton* thru_ = makeButton(
        tr("Thru"),
        tr("Passes what comes in along its routes. Off, nothing from the inputs goes out."));
    QPushButton* routing_ =
        makeButton(tr("Routing"), tr("Chooses what goes to which output (Ctrl+Shift+R)"));
    QPushButton* song_ = makeButton(tr("Song"), tr("Play and record MIDI files, and send clock"));
    QPushButton* demo_ =
        makeButton(tr("Demo board"), tr("Starts a simulated Arduino with the Fivepin firmware, its "
                                        "DIN OUT cabled to its DIN IN"));
};

} // namespace fivepin::ui

#pragma once

#include "file_menu.h"
#include "ui/ports/port_picker.h"
#include "ui/settings.h"

namespace fivepin::ui {

/// The choice of ports and theme, and Panic.
class TopBar final : public QWidget {
    Q_OBJECT

public:
    TopBar(CatalogWatcher& watcher, engine::Setup setup, ThemeChoice theme);

    const engine::Setup& setup() const { return setup_; }
    ThemeChoice theme() const { return theme_; }
    FileMenu& files() { return *files_; }
    void wantSongBar() { song_->setChecked(true); }
    void showUpdate(const engine::EngineUpdate& latest);
    /// Makes this the one port on its device, as input and output.
    void useDevice(const ports::PortSpec& port);
    /// Asks for the baud rate, and then uses the device as a plain serial port.
    void askForSerial(const QString& device);

signals:
    void portsChanged();
    void thruChanged();
    void boardWanted();
    void songBarWanted(bool wanted);
    void librarianWanted();
    void themeChanged();
    void panic();

private:
    QWidget* makeThemeButton();
    bool hasDemo() const;
    void commit();

    engine::Setup setup_;
    ThemeChoice theme_;
    PortPicker* inputs_;
    PortPicker* outputs_;
    FileMenu* files_ = new FileMenu;
    QPushButton* thru_ = makeButton(
        tr("Thru"), tr("Passes what comes in to the outputs, but never back to its own device"));
    QPushButton* song_ = makeButton(tr("Song"), tr("Play and record MIDI files, and send clock"));
    QPushButton* demo_ =
        makeButton(tr("Demo board"), tr("Starts a simulated Arduino with the Fivepin firmware, its "
                                        "DIN OUT cabled to its DIN IN"));
};

} // namespace fivepin::ui

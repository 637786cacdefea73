#pragma once

#include "midi/ins_file.h"
#include "monitor_settings.h"
#include "session/file_worker.h"
#include "ui/look/parts.h"
#include "ui/views/monitor_model.h"

namespace fivepin::ui {

/// Holds the monitor's settings, and lets the user change them.
class ViewMenu final : public MenuButton {
    Q_OBJECT

public:
    ViewMenu(const MonitorModel& model, MonitorSettings settings);

    const MonitorSettings& settings() const { return settings_; }
    monitor::NamingOptions namingOptions() const;

    /// For the start: reads the .ins files that the settings name. One that fails stays in them,
    /// for next time.
    void loadDevices();
    /// Asks which instrument, if the file has several.
    void takeNamesFrom(const QString& path, const QString& port);
    void zoom(int steps);

signals:
    void changed();
    void fillWanted(bool fill);
    void errorOccurred(const QString& text);

private:
    void fillDeviceMenu(QMenu& menu);
    void chooseInstrument(const std::shared_ptr<const midi::InsFile>& file, const QString& path,
                          const QString& port);
    void setDevice(const DeviceNames& device, std::shared_ptr<const midi::Instrument> instrument);

    const MonitorModel& model_;
    MonitorSettings settings_;
    std::map<QString, std::shared_ptr<const midi::Instrument>> instruments_; ///< By port.
    session::FileWorker files_;
};

} // namespace fivepin::ui

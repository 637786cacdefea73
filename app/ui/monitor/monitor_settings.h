#pragma once

#include "midi/naming.h"
#include "monitor/history.h"

namespace fivepin::ui {

enum class TimeMode : std::uint8_t { SinceStart, WallClock, Delta };

/// Which instrument names the messages of a port in the monitor, which may be a file's port.
struct DeviceNames {
    QString port;
    QString file; ///< An .ins file. Without one, the instrument is in the library.
    QString instrument;

    bool operator==(const DeviceNames& other) const = default;
};

struct MonitorSettings {
    static constexpr int kUsualTextSize = 12;
    static constexpr int kSmallestText = 9;
    static constexpr int kLargestText = 4 * kUsualTextSize;

    midi::Notation notation;
    TimeMode time = TimeMode::SinceStart;
    int textSize = kUsualTextSize; ///< Of the log, in pixels.
    qint64 limit = monitor::History::kDefaultLimit;
    std::vector<DeviceNames> devices;

    bool operator==(const MonitorSettings& other) const = default;
};

} // namespace fivepin::ui

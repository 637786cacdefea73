#pragma once

#include "ports/port.h"
#include "usb_device.h"

#include <variant>

namespace fivepin::ports {

/// Finds the USB device that a serial port's name meant when it was first there, wherever that is
/// now. Opening a port resets what is on it, and by then the name may be a 3D printer's.
class DeviceFollower {
public:
    using Devices = std::vector<UsbSerialDevice>;

    /// The path to open. `target` is where `name` leads just now, if anywhere.
    std::variant<QString, Problem> find(const QString& name, const QString& target,
                                        const Devices& devices);
    /// Call when the port closes, to learn of devices that look like it and came meanwhile.
    void noteTwins(const Devices& devices);
    /// Gives `problem` in place of the device until that has been plugged in again. Returns false,
    /// and does nothing, if it is no USB device.
    bool leaveAlone(const Problem& problem);

private:
    std::optional<UsbSerialDevice> followed_;
    bool hasTwins_ = false;
    std::optional<Problem> leftAloneFor_;
};

/// A name that will mean the same device after a replug, as far as the system keeps one.
QString stablePathOf(const QString& path);

} // namespace fivepin::ports

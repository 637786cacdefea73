#pragma once

#include "ports/port_spec.h"

#include <QFileInfo>

#include <vector>

namespace fivepin::engine {

/// Where messages from the inputs go.
enum class Thru : std::uint8_t {
    Off,
    OtherPorts, ///< To every output but the device that they came from.
    All,
};

/// The ports to keep open.
struct Setup {
    std::vector<ports::PortSpec> inputs;
    std::vector<ports::PortSpec> outputs;
    Thru thru = Thru::Off;

    /// Leaves out the serial and bridge ports on a device, under any of its names.
    Setup without(const QString& device) const {
        const QString real = QFileInfo(device).canonicalFilePath();
        const auto isOnIt = [&](const ports::PortSpec& port) {
            return port.isDuplex() && !device.isEmpty() &&
                   (port.name == device ||
                    (!real.isEmpty() && QFileInfo(port.name).canonicalFilePath() == real));
        };
        Setup rest = *this;
        std::erase_if(rest.inputs, isOnIt);
        std::erase_if(rest.outputs, isOnIt);
        return rest;
    }

    bool operator==(const Setup& other) const = default;
};

} // namespace fivepin::engine

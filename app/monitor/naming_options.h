#pragma once

#include "midi/naming.h"

#include <memory>
#include <vector>

namespace fivepin::monitor {

/// The notation, and which port has which device and labels.
struct NamingOptions {
    struct PortDevice {
        QString port;
        midi::SharedDevice device;
        /// Whether `port` may be just a part of the name, in any letter case. An empty one fits
        /// all.
        bool isPart = false;

        bool operator==(const PortDevice& other) const = default;
    };

    midi::Notation notation;
    /// Of those that fit a port, the last with the longest `port` counts.
    std::vector<PortDevice> devices;
    std::map<QString, midi::Labels> labels{}; ///< By the name of the port.

    /// Null if the port has none.
    midi::SharedDevice deviceOn(const QString& portName) const;
    /// Valid for as long as this stays as it is.
    midi::Naming namingFor(const QString& portName) const;
    bool operator==(const NamingOptions& other) const = default;
};

} // namespace fivepin::monitor

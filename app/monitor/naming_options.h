#pragma once

#include "midi/naming.h"

#include <memory>
#include <vector>

namespace fivepin::monitor {

/// The notation, and which port has which device's names.
struct NamingOptions {
    struct Device {
        QString port;
        std::shared_ptr<const midi::Instrument> instrument;
        /// Whether `port` may be just a part of the name, in any letter case. An empty one fits
        /// all.
        bool isPart = false;

        bool operator==(const Device& other) const = default;
    };

    midi::Notation notation;
    std::vector<Device>
        devices; ///< Of those that fit a port, the one with the longest `port` counts.

    /// Valid for as long as the device is in this NamingOptions or in a copy of it.
    midi::Naming namingFor(const QString& portName) const;
    bool operator==(const NamingOptions& other) const = default;
};

} // namespace fivepin::monitor

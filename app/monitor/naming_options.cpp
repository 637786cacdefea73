#include "naming_options.h"

namespace fivepin::monitor {

midi::Naming NamingOptions::namingFor(const QString& portName) const {
    const Device* best = nullptr;
    for (const Device& device : devices) {
        const bool fits = device.isPart ? portName.contains(device.port, Qt::CaseInsensitive)
                                        : portName == device.port;
        if (fits && (best == nullptr || device.port.size() >= best->port.size()))
            best = &device;
    }
    return {notation, best != nullptr ? best->instrument.get() : nullptr};
}

} // namespace fivepin::monitor

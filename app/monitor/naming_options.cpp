#include "naming_options.h"

namespace fivepin::monitor {

midi::SharedDevice NamingOptions::deviceOn(const QString& portName) const {
    const PortDevice* best = nullptr;
    for (const PortDevice& device : devices) {
        const bool fits = device.isPart ? portName.contains(device.port, Qt::CaseInsensitive)
                                        : portName == device.port;
        if (fits && (best == nullptr || device.port.size() >= best->port.size()))
            best = &device;
    }
    return best != nullptr ? best->device : nullptr;
}

midi::Naming NamingOptions::namingFor(const QString& portName) const {
    const auto own = labels.find(portName);
    return {notation, deviceOn(portName).get(), own != labels.end() ? &own->second : nullptr};
}

} // namespace fivepin::monitor

#pragma once

#include "port.h"
#include "port_spec.h"

#include <memory>
#include <vector>

namespace fivepin::ports {

/// Makes the port that a spec names. A duplex port serves both directions, whichever is given.
std::unique_ptr<Port> makePort(PortListener& listener, const PortSpec& spec, Direction direction);

struct AvailablePort {
    PortSpec spec;
    QString description;
    bool input;
    bool output;

    bool operator==(const AvailablePort& other) const = default;
};

/// What could be opened just now.
struct Catalog {
    std::vector<AvailablePort> ports;
    std::optional<Problem> noAlsa;
    std::optional<Problem> noJack;

    /// Asks the systems, which can take a while: keep it off the GUI thread.
    static Catalog scan();

    bool operator==(const Catalog& other) const = default;
};

} // namespace fivepin::ports

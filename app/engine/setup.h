#pragma once

#include "ports/port_spec.h"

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

    bool operator==(const Setup& other) const = default;
};

} // namespace fivepin::engine

#pragma once

#include "message_spec.h"
#include "midi/state/parameter_state.h"

#include <array>

namespace fivepin::mapping {

/// A value that a message gave to an address. A Note Off is a note of level 0.
struct Reading {
    enum class Part : std::uint8_t {
        Whole,
        Coarse,
        Fine,
        EarlyFine, ///< A fine half that comes first. It gives no level until the coarse one
                   ///< follows.
    };

    Address address;
    Level level;
    Part part = Part::Whole;
};

/// A message as it stands, and the larger thing that it may be part of.
struct Readings {
    Reading plain;
    std::optional<Reading> assembled;
};

/// Reads the whole messages of one stream as signals. A 14-bit value counts as soon as its coarse
/// half has come, since the fine one may never follow.
class ValueReader {
public:
    Readings read(const midi::Event& event);
    /// The RPN or NRPN that was last chosen on a channel, the null one included.
    const std::optional<Address>& chosen(Channel channel) const {
        return channels_.at(channel.index()).chosen;
    }

private:
    struct ChannelMemory {
        std::array<std::optional<Value7>, 128> firstHalves; ///< By the coarse controller.
        midi::ParameterState parameters;
        std::optional<Address> chosen;
    };

    std::optional<Reading> assembleParameter(const midi::Event& event);
    std::optional<Reading> assemblePair(const midi::Event& event);

    std::array<ChannelMemory, kChannelCount> channels_;
};

} // namespace fivepin::mapping

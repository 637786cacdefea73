#pragma once

#include "mapping/signal.h"

#include <fivepin/controls/layout.h>
#include <numeric>

namespace fivepin::mapping {

// What writing and reading a BoardImage share.

struct Sendable {
    controls::Target::Kind kind;
    SignalType type;
    std::optional<Bits> bits{};
};

constexpr auto kSendable =
    std::to_array<Sendable>({{controls::Target::Kind::Note, SignalType::Note},
                             {controls::Target::Kind::Cc, SignalType::Cc},
                             {controls::Target::Kind::Cc14, SignalType::Cc14},
                             {controls::Target::Kind::Nrpn, SignalType::Nrpn},
                             {controls::Target::Kind::Rpn, SignalType::Rpn},
                             {controls::Target::Kind::CoarseNrpn, SignalType::Nrpn, Bits::Seven},
                             {controls::Target::Kind::CoarseRpn, SignalType::Rpn, Bits::Seven},
                             {controls::Target::Kind::Program, SignalType::Program},
                             {controls::Target::Kind::PitchBend, SignalType::PitchBend},
                             {controls::Target::Kind::ChannelPressure, SignalType::ChannelPressure},
                             {controls::Target::Kind::KeyPressure, SignalType::KeyPressure},
                             {controls::Target::Kind::RealTime, SignalType::Transport}});

inline std::uint16_t crcOf(const QByteArray& bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), controls::kCrcStart, controls::addToCrc);
}

} // namespace fivepin::mapping

#pragma once

#include "mapping/message_spec.h"

#include <fivepin/controls/layout.h>
#include <numeric>

namespace fivepin::mapping {

// What writing and reading a BoardImage share.

struct Sendable {
    controls::Target::Kind kind;
    MessageType type;
    std::optional<Bits> bits{};
};

constexpr auto kSendable = std::to_array<Sendable>(
    {{controls::Target::Kind::Note, MessageType::Note},
     {controls::Target::Kind::Cc, MessageType::Cc},
     {controls::Target::Kind::Cc14, MessageType::Cc14},
     {controls::Target::Kind::Nrpn, MessageType::Nrpn},
     {controls::Target::Kind::Rpn, MessageType::Rpn},
     {controls::Target::Kind::CoarseNrpn, MessageType::Nrpn, Bits::Seven},
     {controls::Target::Kind::CoarseRpn, MessageType::Rpn, Bits::Seven},
     {controls::Target::Kind::Program, MessageType::Program},
     {controls::Target::Kind::PitchBend, MessageType::PitchBend},
     {controls::Target::Kind::ChannelPressure, MessageType::ChannelPressure},
     {controls::Target::Kind::KeyPressure, MessageType::KeyPressure},
     {controls::Target::Kind::RealTime, MessageType::Transport}});

inline std::uint16_t crcOf(const QByteArray& bytes) {
    return std::accumulate(bytes.begin(), bytes.end(), controls::kCrcStart, controls::addToCrc);
}

} // namespace fivepin::mapping

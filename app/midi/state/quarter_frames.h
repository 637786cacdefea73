#pragma once

#include "midi/context.h"

#include <array>
#include <optional>

namespace fivepin::midi {

/// Assembles time code from eight quarter frames in a row, running forwards or backwards.
class QuarterFrames {
public:
    std::optional<TimeCode> read(Value7 quarterFrame) {
        const int piece = quarterFrame.value() >> 4;
        nibbles_.at(piece) = quarterFrame.value() & 0x0FU;
        rising_ = piece == 0 ? 1 : (piece == rising_ ? rising_ + 1 : 0);
        falling_ = piece == 7 ? 1 : (piece == 7 - falling_ ? falling_ + 1 : 0);
        if (rising_ < 8 && falling_ < 8)
            return std::nullopt;
        return TimeCode::fromBytes(byte(3), byte(2), byte(1), byte(0));
    }

private:
    unsigned byte(std::size_t index) const {
        return nibbles_.at(2 * index) | nibbles_.at(2 * index + 1) << 4U;
    }

    std::array<unsigned, 8> nibbles_{};
    // How many pieces have come in order.
    int rising_ = 0;
    int falling_ = 0;
};

} // namespace fivepin::midi

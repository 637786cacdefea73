#pragma once

#include <stdint.h>

namespace fivepin {
namespace controls {

/// A rotary encoder. Bounce cancels itself, since each contact can only step to and fro. Clockwise
/// is the way in which A changes before B.
class Quadrature {
public:
    explicit Quadrature(bool a = true, bool b = true) : state_(phaseOf(a, b)) {}

    /// Call at least once for each edge. If one is missed, the turn is taken to have gone on.
    [[gnu::always_inline]] void sample(bool a, bool b) {
        const uint8_t phase = phaseOf(a, b);
        const auto change = static_cast<uint8_t>((phase - state_) & 3);
        if (change == 0)
            return;
        const bool back = change == 3 || (change == 2 && (state_ & kWentBack) != 0);
        pulses_ = static_cast<int16_t>(pulses_ + (back ? change - 4 : change));
        state_ = static_cast<uint8_t>(phase | (back ? kWentBack : 0));
    }

    /// The whole detents turned, up to `most` either way. The rest is kept for the next call. Where
    /// sample() runs in an interrupt, keep that off meanwhile.
    int8_t take(uint8_t pulsesPerDetent, int8_t most) {
        int8_t steps = 0;
        for (; pulses_ >= pulsesPerDetent && steps < most; ++steps)
            pulses_ = static_cast<int16_t>(pulses_ - pulsesPerDetent);
        for (; pulses_ <= -pulsesPerDetent && steps > -most; --steps)
            pulses_ = static_cast<int16_t>(pulses_ + pulsesPerDetent);
        return steps;
    }

private:
    static constexpr uint8_t kWentBack = 4;

    static uint8_t phaseOf(bool a, bool b) {
        return static_cast<uint8_t>((b ? 0 : 2) | (a != b ? 1 : 0));
    }

    int16_t pulses_ = 0;
    uint8_t state_;
};

} // namespace controls
} // namespace fivepin

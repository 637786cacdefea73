#pragma once

#include "file.h"

namespace fivepin {
namespace smf {

/// Microseconds a beat until a file says otherwise: 120 BPM.
constexpr uint32_t kUsualTempo = 500000;

/// Turns ticks into microseconds. Fractions are carried over, so it never drifts.
class TickClock {
public:
    /// The header must be of a file that was not refused.
    explicit TickClock(const Header& header) : ticks_(header.division), fixed_(header.isSmpte()) {
        if (!fixed_)
            return;
        const bool drops = header.framesPerSecond() == 29;
        micros_ = drops ? 1001000 : 1000000;
        ticks_ =
            static_cast<uint16_t>((drops ? 30 : header.framesPerSecond()) * header.ticksPerFrame());
    }

    /// 0 changes nothing, and nor does any tempo under SMPTE division.
    void setTempo(uint32_t microsPerBeat) {
        if (!fixed_ && microsPerBeat != 0)
            micros_ = microsPerBeat;
    }

    void advance(uint32_t ticks) {
        const uint64_t total = uint64_t{ticks} * micros_ + carry_;
        now_ += total / ticks_;
        carry_ = static_cast<uint16_t>(total % ticks_);
    }

    uint64_t now() const { return now_; }

private:
    uint64_t now_ = 0;
    uint32_t micros_ = kUsualTempo; ///< For `ticks_` ticks.
    uint16_t ticks_;
    uint16_t carry_ = 0;
    bool fixed_;
};

} // namespace smf
} // namespace fivepin

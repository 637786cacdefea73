#pragma once

#include "midi/event.h"

#include <array>
#include <optional>

namespace fivepin::midi {

/// Tempo and jitter of a MIDI clock: the mean and the standard deviation of its last intervals.
class ClockMeter {
public:
    static constexpr int kTicksPerBeat = 24;
    /// A longer wait, below 10 BPM, means that the clock had stopped.
    static constexpr Timestamp kLongestInterval{250'000};

    /// Nothing until a few ticks have come, or above 1,000 BPM, which is a burst and no tempo.
    std::optional<ClockReading> tick(Timestamp time);
    /// Nothing once the clock has stopped.
    std::optional<ClockReading> readingAt(Timestamp now) const;

private:
    std::array<std::int32_t, std::size_t{2} * kTicksPerBeat> intervals_{};
    std::size_t count_ = 0;
    std::int64_t sum_ = 0;
    std::int64_t sumOfSquares_ = 0;
    std::optional<Timestamp> last_;
};

} // namespace fivepin::midi

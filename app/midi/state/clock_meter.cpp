#include "clock_meter.h"

#include <cmath>

namespace fivepin::midi {

std::optional<ClockReading> ClockMeter::tick(Timestamp time) {
    if (!last_ || time < *last_ || time - *last_ > kLongestInterval) {
        *this = {};
    } else {
        const std::int64_t interval = (time - *last_).count();
        const std::int64_t oldest = std::exchange(intervals_.at(count_++ % intervals_.size()),
                                                  static_cast<std::int32_t>(interval));
        sum_ += interval - oldest;
        sumOfSquares_ += interval * interval - oldest * oldest;
    }
    last_ = time;
    return readingAt(time);
}

std::optional<ClockReading> ClockMeter::readingAt(Timestamp now) const {
    constexpr std::size_t kFewestIntervals = 6;
    constexpr double kShortestMean = 60e6 / 1000 / kTicksPerBeat;
    if (count_ < kFewestIntervals || now - *last_ > kLongestInterval)
        return std::nullopt;
    const auto count = static_cast<double>(std::min(count_, intervals_.size()));
    const double mean = static_cast<double>(sum_) / count;
    if (mean < kShortestMean)
        return std::nullopt;
    const double variance = std::max(0.0, static_cast<double>(sumOfSquares_) / count - mean * mean);
    return ClockReading{static_cast<std::uint16_t>(std::lround(600e6 / kTicksPerBeat / mean)),
                        static_cast<std::uint16_t>(std::lround(std::sqrt(variance) / 100))};
}

} // namespace fivepin::midi

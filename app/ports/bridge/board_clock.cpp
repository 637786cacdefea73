#include "board_clock.h"

namespace fivepin::ports {

void BoardClock::observe(link::Micros stamp, Clock::time_point arrival) {
    constexpr std::chrono::seconds kRenewal{2};
    boardTime_ = started_ ? unwrap(stamp) : std::chrono::microseconds(0);
    lastStamp_ = stamp;
    const Clock::time_point origin = arrival - boardTime_;
    nextOrigin_ = started_ ? std::min(nextOrigin_, origin) : origin;
    origin_ = std::min(origin_, origin);
    if (!started_ || arrival >= renewAt_) {
        origin_ = std::exchange(nextOrigin_, origin);
        renewAt_ = arrival + kRenewal;
    }
    started_ = true;
}

Clock::time_point BoardClock::toHost(link::Micros stamp) {
    latest_ = std::max(latest_, origin_ + unwrap(stamp));
    return latest_;
}

std::chrono::microseconds BoardClock::unwrap(link::Micros stamp) const {
    return boardTime_ + std::chrono::microseconds(static_cast<std::int32_t>(stamp - lastStamp_));
}

} // namespace fivepin::ports

#pragma once

#include "ports/port.h"

#include <fivepin/link/protocol.h>

namespace fivepin::ports {

/// Puts a board's time stamps on our clock, keeping the board's spacing between them.
///
/// A stamp reaches us some unknown time after it was made, so the best estimate of the difference
/// between the clocks is the smallest one seen. It is renewed every few seconds, as they drift.
class BoardClock {
public:
    /// A stamp that was current on the board has arrived at `arrival`.
    void observe(link::Micros stamp, Clock::time_point arrival);
    /// For a stamp near the last one observed. Results never go backwards.
    Clock::time_point toHost(link::Micros stamp);

private:
    std::chrono::microseconds unwrap(link::Micros stamp) const;

    bool started_ = false;
    link::Micros lastStamp_ = 0;
    std::chrono::microseconds boardTime_{};
    Clock::time_point origin_; ///< When the board's time was zero.
    Clock::time_point nextOrigin_;
    Clock::time_point renewAt_;
    Clock::time_point latest_;
};

} // namespace fivepin::ports

#pragma once

#include "ports/port.h"

namespace fivepin::ports {

/// Holds output to a rate, by the clock.
class Pacer {
public:
    /// Whether something may be written now.
    bool isReady() const { return busyUntil_ <= Clock::now() + lead_; }
    bool isIdle() const { return busyUntil_ <= Clock::now(); }

    /// Counts bytes at the speed of a DIN cable. A burst of 512 goes at once: a driver holds 4,096.
    void addForDin(std::size_t bytes) {
        add(static_cast<int>(bytes) * kDinByteTime, 512 * kDinByteTime);
    }
    /// Counts a message at 5,000 short ones a second, which a program that passes them on can bear.
    void addForProgram(std::size_t bytes) {
        constexpr std::chrono::microseconds kShortMessage{200};
        add((1 + (static_cast<int>(bytes) + 24) / 28) * kShortMessage, 32 * kShortMessage);
    }

private:
    void add(Clock::duration cost, Clock::duration lead) {
        busyUntil_ = std::max(busyUntil_, Clock::now()) + cost;
        lead_ = lead;
    }

    Clock::time_point busyUntil_;
    Clock::duration lead_{};
};

} // namespace fivepin::ports

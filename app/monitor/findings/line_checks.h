#pragma once

// Checks on the timing of traffic.

#include "finding.h"
#include "midi/echo_detector.h"

#include <array>

namespace fivepin::monitor {

/// Finds a second in which one stream would nearly fill a DIN cable. A SysEx is not counted: a dump
/// is meant to fill it.
class LoadCheck {
public:
    static constexpr int kBusyPercent = 85;

    void examine(const midi::Event& event, EventNumber number, Findings& findings);

private:
    static constexpr midi::Timestamp kSlice{20'000};

    std::array<qint64, 50> slices_{}; ///< The bytes of the last second.
    qint64 slice_ = 0;
    int peak_ = 0;
    qint64 bytes_ = 0;
};

/// Finds jitter in one stream's clock that outlasts any change of tempo.
class ClockCheck {
public:
    static constexpr double kUnsteadyMs = 2;
    static constexpr int kTicks = 96;

    void examine(const midi::Event& event, EventNumber number, Findings& findings);

private:
    int unsteadyTicks_ = 0;
};

/// Finds a message that comes in just after it went out, and goes out again, round after round.
class LoopCheck {
public:
    static constexpr int kRounds = 32;
    /// An encoder repeats its value too, but not for this long without a break.
    static constexpr int kRoundsOfAControl = 400;

    void examine(const midi::Event& event, EventNumber number, Findings& findings);

private:
    midi::EchoDetector echoes_;
};

} // namespace fivepin::monitor

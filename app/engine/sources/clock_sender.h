#pragma once

#include "engine/engine.h"
#include "timer_thread.h"

#include <deque>

namespace fivepin::engine {

/// Time for gear to find its place between a Song Position and the Continue.
constexpr std::chrono::milliseconds kLocateTime{50};

/// Sends MIDI clock at a tempo of its own. A board makes the ticks itself.
class ClockSender {
public:
    explicit ClockSender(Engine& engine) : engine_(engine) {}
    ~ClockSender() { stop(); }
    ClockSender(const ClockSender&) = delete;
    ClockSender& operator=(const ClockSender&) = delete;

    void setTempo(Tempo tempo);
    /// Start, or from a later place Song Position and Continue.
    void start();
    void stop();
    /// In sixteenth notes.
    void locate(Value14 position);

    bool isRunning() const;
    qint64 sixteenths() const;

private:
    std::optional<TimerThread::Time> step(TimerThread::Time now);

    Engine& engine_;
    ClockGenerator generator_;
    std::optional<TimerThread::Time> next_;
    std::optional<Message> opening_; ///< Goes before the next tick.
    qint64 ticks_ = 0;
    TimerThread timer_{[this](TimerThread::Time now) { return step(now); }};
};

/// The tempo of the last few taps. A long pause begins anew.
class TapTempo {
public:
    std::optional<Tempo> tap(TimerThread::Time now);

private:
    std::deque<TimerThread::Time> taps_;
};

} // namespace fivepin::engine

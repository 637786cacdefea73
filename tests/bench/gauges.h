#pragma once

#include <QObject>

#include <atomic>
#include <chrono>
#include <thread>

namespace fivepin::bench {

using Clock = std::chrono::steady_clock;

double millisecondsSince(Clock::time_point start);
/// Runs the event loop, without spinning, until `done` holds. Throws after two minutes.
void runUntil(const char* what, const std::function<bool()>& done, int everyMs = 100);
void runFor(int seconds);

QString builtProgram(const char* name);

/// Of all its threads, in user and kernel mode.
double cpuSecondsOf(qint64 processId);
/// The most that this process has had in RAM.
double peakMegabytes();
/// How much of its RAM is shared memory, which is nearly all the JACK server's.
double sharedMegabytes();

/// Knocks on the window's thread every few milliseconds from another, and notes each wait.
class EventLoopProbe {
public:
    EventLoopProbe();
    ~EventLoopProbe();
    EventLoopProbe(const EventLoopProbe&) = delete;
    EventLoopProbe& operator=(const EventLoopProbe&) = delete;

    /// In milliseconds. A share of 1 gives the longest.
    double waitAt(double share);

private:
    QObject door_;
    std::vector<double> waits_;
    std::atomic<bool> ending_ = false;
    std::thread thread_;
};

} // namespace fivepin::bench

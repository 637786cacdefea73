#pragma once

#include "ports/port.h"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace fivepin::engine {

/// Calls a function at the times that it asks for, on a thread of its own. The function runs under
/// a lock, which others take with edit() to change its state, or with look() to read it.
class TimerThread {
public:
    using Time = ports::Clock::time_point;
    /// Does what is due by now, and returns when it is next to be called, if ever.
    using Step = std::function<std::optional<Time>(Time now)>;

    explicit TimerThread(Step step);
    ~TimerThread();
    TimerThread(const TimerThread&) = delete;
    TimerThread& operator=(const TimerThread&) = delete;

    /// The step is called again once the lock is given up.
    [[nodiscard]] std::unique_lock<std::mutex> edit();
    [[nodiscard]] std::unique_lock<std::mutex> look() const { return std::unique_lock(mutex_); }

private:
    void run(const Step& step);

    mutable std::mutex mutex_;
    std::condition_variable edited_;
    bool ending_ = false;
    std::thread thread_;
};

} // namespace fivepin::engine

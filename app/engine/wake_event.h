#pragma once

#include <QSemaphore>

#include <atomic>
#include <chrono>
#include <optional>

namespace fivepin::engine {

/// Wakes one thread from any other. Ringing takes no lock, so a real-time thread may do it.
class WakeEvent {
public:
    void wake() {
        if (!pending_.exchange(true))
            semaphore_.release();
    }

    /// Returns at the first ring since the last return, or after `timeout`.
    void wait(std::optional<std::chrono::milliseconds> timeout) {
        if (semaphore_.tryAcquire(1, timeout ? static_cast<int>(timeout->count()) : -1))
            pending_.exchange(false); // An exchange, to see what the last ringer wrote.
    }

private:
    QSemaphore semaphore_;
    std::atomic<bool> pending_ = false;
};

} // namespace fivepin::engine

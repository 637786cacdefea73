#pragma once

// Closing a client, JACK 2 cancels its thread for notifications. A server that stops sends a burst
// of them, and a thread that is cancelled in one keeps a lock, on which the close waits for ever.

#include "ports/port.h"

#include <atomic>
#include <thread>

namespace fivepin::ports::jack {

inline std::atomic<Clock::time_point> safeToCloseAt{};

/// For a client's shutdown callback.
inline void noteServerShutdown() {
    safeToCloseAt = Clock::now() + std::chrono::milliseconds(250);
}

/// Lets that burst pass. Call it before closing a client.
inline void awaitLastNotifications() {
    std::this_thread::sleep_until(safeToCloseAt.load());
}

} // namespace fivepin::ports::jack

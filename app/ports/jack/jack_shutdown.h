#pragma once

// Closing a client, JACK 2 cancels its thread for notifications. A thread that is cancelled while
// it learns of another client keeps a lock, on which the close waits for ever. A server that stops
// sends a burst of such notifications.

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

#pragma once

#include "ports/port.h"

#include <atomic>
#include <vector>

namespace fivepin::ports::jack {

/// Carries messages from one thread to a real-time one, which takes them in the order of their
/// times. Neither side locks or allocates.
class TimedRing {
public:
    static constexpr std::size_t kMostMessages = 2048;
    static constexpr std::size_t kMostBytes = 65536;

    // For the thread that puts.
    /// Returns false if there is no room for now.
    bool put(Bytes message, Clock::time_point time);
    bool isEmpty() const { return head_ == tail_; }
    qint64 waitingBytes() const { return waitingBytes_; }

    /// For the thread that takes. Offers each message from before `until` to `take(bytes, time)`,
    /// earliest first, until that returns false. Messages with the same time keep their order.
    template <typename Take>
    void takeBefore(Clock::time_point until, const Take& take) {
        for (const std::uint64_t position : sortDue(until)) {
            Slot& slot = slotAt(position);
            if (!take(Bytes(bytes_).subspan(slot.offset % kMostBytes, slot.size), slot.time))
                break;
            slot.isTaken = true;
            waitingBytes_ -= static_cast<qint64>(slot.size);
        }
        freeTaken();
    }

private:
    // Positions and offsets only grow, and wrap where they are used.
    struct Slot {
        Clock::time_point time;
        std::uint64_t offset = 0;
        std::size_t size = 0;
        bool isTaken = false;
    };

    Slot& slotAt(std::uint64_t position) { return slots_[position % kMostMessages]; }
    std::span<const std::uint64_t> sortDue(Clock::time_point until);
    void freeTaken();

    std::vector<Slot> slots_ = std::vector<Slot>(kMostMessages);
    std::vector<std::uint8_t> bytes_ = std::vector<std::uint8_t>(kMostBytes);
    std::vector<std::uint64_t> due_ = std::vector<std::uint64_t>(kMostMessages);
    std::atomic<std::uint64_t> head_ = 0;
    std::atomic<std::uint64_t> tail_ = 0;
    std::atomic<qint64> waitingBytes_ = 0;
    std::uint64_t nextOffset_ = 0;
};

} // namespace fivepin::ports::jack

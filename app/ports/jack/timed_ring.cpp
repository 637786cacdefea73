#include "timed_ring.h"

#include <algorithm>

namespace fivepin::ports::jack {

bool TimedRing::put(Bytes message, Clock::time_point time) {
    const std::uint64_t head = head_;
    const std::uint64_t tail = tail_;
    // A message is kept in one piece, so one that would wrap begins at the start.
    const std::uint64_t roomAtEnd = kMostBytes - nextOffset_ % kMostBytes;
    const std::uint64_t offset = nextOffset_ + (message.size() > roomAtEnd ? roomAtEnd : 0);
    const std::uint64_t oldest = head == tail ? offset : slotAt(tail).offset;
    if (head - tail == kMostMessages || offset + message.size() - oldest > kMostBytes)
        return false;
    std::ranges::copy(message, &bytes_[offset % kMostBytes]);
    slotAt(head) = {time, offset, message.size(), false};
    nextOffset_ = offset + message.size();
    waitingBytes_ += std::ssize(message);
    head_ = head + 1;
    return true;
}

std::span<const std::uint64_t> TimedRing::sortDue(Clock::time_point until) {
    std::size_t count = 0;
    for (std::uint64_t position = tail_, head = head_; position < head; ++position) {
        if (const Slot& slot = slotAt(position); !slot.isTaken && slot.time < until)
            due_[count++] = position;
    }
    const std::span due = std::span(due_).first(count);
    std::ranges::sort(due, {}, [this](std::uint64_t position) {
        return std::pair(slotAt(position).time, position);
    });
    return due;
}

void TimedRing::freeTaken() {
    std::uint64_t tail = tail_;
    for (const std::uint64_t head = head_; tail < head && slotAt(tail).isTaken;)
        ++tail;
    tail_ = tail;
}

} // namespace fivepin::ports::jack

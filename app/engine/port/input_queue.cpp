#include "input_queue.h"

#include <algorithm>

namespace fivepin::engine {
namespace {

/// JACK, whose thread is the real-time one, cannot deliver more than this at once.
constexpr std::size_t kLargestRealTimeBlock = 32768;

InputQueue::Piece marker(InputQueue::Piece::Kind kind, qint64 lost = 0, QString reason = {}) {
    return {.time = ports::Clock::now(), .lost = lost, .reason = std::move(reason), .kind = kind};
}

} // namespace

void InputQueue::put(midi::Bytes bytes, ports::Clock::time_point time) {
    const bool mayAllocate = bytes.size() > kLargestRealTimeBlock;
    if (markOverflow()) {
        Piece piece;
        piece.time = time;
        const std::size_t most = mayAllocate ? kMostPieces : capacity_;
        for (std::size_t held = queue_.size_approx(); !bytes.empty() && held < most; ++held) {
            piece.size = static_cast<std::uint8_t>(std::min(bytes.size(), Piece::kCapacity));
            std::ranges::copy(bytes.first(piece.size), piece.data.begin());
            if (!(mayAllocate ? queue_.enqueue(piece) : queue_.try_enqueue(piece)))
                break;
            bytes = bytes.subspan(piece.size);
        }
    }
    if (!bytes.empty())
        dropped_ += std::ssize(bytes);
}

void InputQueue::putWhole(Message message, ports::Clock::time_point time, Piece::Kind kind) {
    Piece piece{.time = time, .reason = {}, .kind = kind, .size = message.size()};
    std::copy_n(message.bytes(), message.size(), piece.data.begin());
    if (!markOverflow() || queue_.size_approx() >= capacity_ ||
        !queue_.try_enqueue(std::move(piece)))
        dropped_ += message.size();
}

void InputQueue::putLoss(const ports::Loss& loss) {
    if (!markOverflow() || !queue_.try_enqueue(marker(Piece::Kind::Loss, loss.bytes, loss.reason)))
        dropped_ += std::max<qint64>(loss.bytes, 1);
}

void InputQueue::putEnd() {
    // If the queue is full, the overflow's marker ends the stream in place of this one.
    if (markOverflow())
        queue_.try_enqueue(marker(Piece::Kind::End));
}

bool InputQueue::take(Piece& piece) {
    // Read first, so that an empty queue shows that all from before these drops has been taken.
    qint64 marked = marked_;
    const qint64 dropped = dropped_;
    if (queue_.try_dequeue(piece))
        return true;
    // An overflow that nothing has followed is still waiting for its marker.
    if (marked == dropped || !marked_.compare_exchange_strong(marked, dropped))
        return false;
    piece = marker(Piece::Kind::Loss, dropped - marked);
    return true;
}

/// Returns false while there is an overflow to mark and the queue is still over half full.
bool InputQueue::markOverflow() {
    const qint64 dropped = dropped_;
    if (marked_ == dropped)
        return true;
    if (queue_.size_approx() > capacity_ / 2)
        return false;
    if (const qint64 lost = dropped - marked_.exchange(dropped); lost > 0)
        queue_.try_enqueue(marker(Piece::Kind::Loss, lost));
    return true;
}

} // namespace fivepin::engine

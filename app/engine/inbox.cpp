#include "inbox.h"

#include <algorithm>

namespace fivepin::engine {
namespace {

/// JACK, whose thread is the real-time one, cannot deliver more than this at once.
constexpr std::size_t kLargestRealTimeBlock = 32768;

Inbox::Piece marker(Inbox::Piece::Kind kind, qint64 lost = 0, QString reason = {}) {
    return {.time = ports::Clock::now(), .lost = lost, .reason = std::move(reason), .kind = kind};
}

} // namespace

void Inbox::put(midi::Bytes bytes, ports::Clock::time_point time) {
    const bool mayAllocate = bytes.size() > kLargestRealTimeBlock;
    if (markOverflow(mayAllocate)) {
        Piece piece;
        piece.time = time;
        while (!bytes.empty()) {
            piece.size = static_cast<std::uint8_t>(std::min(bytes.size(), Piece::kCapacity));
            std::ranges::copy(bytes.first(piece.size), piece.data.begin());
            if (!(mayAllocate ? queue_.enqueue(piece) : queue_.try_enqueue(piece)))
                break;
            bytes = bytes.subspan(piece.size);
        }
    }
    if (!bytes.empty())
        overflow_ += std::ssize(bytes);
}

void Inbox::putLoss(const ports::Loss& loss) {
    markOverflow(true);
    queue_.enqueue(marker(Piece::Kind::Loss, loss.bytes, loss.reason));
}

void Inbox::putEnd() {
    markOverflow(true);
    queue_.enqueue(marker(Piece::Kind::End));
}

bool Inbox::take(Piece& piece) {
    if (queue_.try_dequeue(piece))
        return true;
    // An overflow that nothing has followed is still waiting for its marker.
    const qint64 lost = overflow_.exchange(0);
    if (lost > 0)
        piece = marker(Piece::Kind::Loss, lost);
    return lost > 0;
}

/// Returns false if there is an overflow to mark and still no room for the marker.
bool Inbox::markOverflow(bool mayAllocate) {
    const qint64 lost = overflow_.exchange(0);
    if (lost == 0)
        return true;
    const Piece piece = marker(Piece::Kind::Loss, lost);
    if (mayAllocate ? queue_.enqueue(piece) : queue_.try_enqueue(piece))
        return true;
    overflow_ += lost;
    return false;
}

} // namespace fivepin::engine

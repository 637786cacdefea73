#pragma once

#include "ports/port.h"

#include <readerwriterqueue/readerwriterqueue.h>

#include <array>
#include <atomic>

namespace fivepin::engine {

/// Carries received bytes from one thread to one other, with every gap marked where it fell.
class InputQueue {
public:
    struct Piece {
        static constexpr std::size_t kCapacity = 22;
        enum class Kind : std::uint8_t { Bytes, Whole, LeftHeld, Loss, End };

        ports::Clock::time_point time;
        qint64 lost = 0; ///< For Kind::Loss.
        QString reason;  ///< For Kind::Loss; empty if the input queue itself was full.
        Kind kind = Kind::Bytes;
        std::uint8_t size = 0;
        std::array<std::uint8_t, kCapacity> data{};

        midi::Bytes bytes() const { return {data.data(), size}; }
    };

    static constexpr std::size_t kDefaultPieces = 65536;
    /// For blocks that are too large to have come from a real-time thread: about 46 MiB of bytes.
    static constexpr std::size_t kMostPieces = std::size_t{1} << 21;
    explicit InputQueue(std::size_t pieces = kDefaultPieces)
        : queue_(pieces + kReserve), capacity_(pieces) {}

    // None of these locks. Only put() allocates, and only for a block that is larger than any
    // real-time thread brings.
    void put(midi::Bytes bytes, ports::Clock::time_point time);
    /// A message that is no part of the stream: one that was played, or that ends what was left
    /// held.
    void putWhole(Message message, ports::Clock::time_point time,
                  Piece::Kind kind = Piece::Kind::Whole);
    void putLoss(const ports::Loss& loss);
    /// The stream has ended; what follows is a new one.
    void putEnd();

    bool take(Piece& piece);

private:
    /// Kept free of bytes, for the markers.
    static constexpr std::size_t kReserve = 16;

    bool markOverflow();

    moodycamel::ReaderWriterQueue<Piece> queue_;
    std::size_t capacity_;
    // Totals that only grow. Whichever side moves marked_ up to dropped_ reports the difference.
    std::atomic<qint64> dropped_ = 0;
    std::atomic<qint64> marked_ = 0;
};

} // namespace fivepin::engine

#pragma once

#include "midi/event.h"

#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <variant>

namespace fivepin::engine {

/// An order to end notes. It becomes messages at its turn, when it is known what was sent.
enum class Silence : std::uint8_t { HeldNotes, Everything };

/// A real-time message that is worth more on time than in its place.
struct Overtaking {
    Message message;
    bool operator==(const Overtaking& other) const = default;
};

using BytesPerSecond = Bounded<struct BytesPerSecondTag, std::int32_t, 1'000'000>;

/// A SysEx that is to leave more slowly than the port could take it.
struct Paced {
    midi::Event message;
    BytesPerSecond rate;
    bool operator==(const Paced& other) const = default;
};

/// What waits for one output. Any thread may use it.
///
/// Whatever throws messages away returns their size in bytes, for the caller to report.
class OutputQueue {
public:
    using Item = std::variant<midi::Event, Overtaking, Paced, Silence>;

    static constexpr std::size_t kMaxMessages = 500'000;
    static constexpr qint64 kMaxBytes = 4 * midi::kMaxSysExBytes;
    /// Silence waits behind at most this many bytes: a tenth of a second on a DIN cable.
    static constexpr qint64 kShortBacklog = 312;

    /// A rate of 0 is the port's own.
    ///
    /// A full output queue holds minutes of stale messages, so all of them make way, and held notes
    /// are released in case a Note Off was among them.
    [[nodiscard]] qint64 add(const midi::Event& message, bool mayOvertake = false,
                             BytesPerSecond rate = {});
    /// Overtakes a long backlog by throwing it away.
    [[nodiscard]] qint64 addUrgently(Silence silence);
    /// Keeps a Panic, for when the port is back.
    [[nodiscard]] qint64 discard();

    std::optional<Item> take();
    /// Offers the first message that may overtake, and removes it if `write` takes it.
    bool offerOvertaking(const std::function<bool(Message)>& write);
    bool isEmpty() const;
    qint64 bytes() const;
    /// Whether something urgent waits, so that a long SysEx under way should be cut short.
    bool isUrgent() const;

private:
    qint64 discardMessages();

    mutable std::mutex mutex_;
    std::deque<Item> items_;
    qint64 bytes_ = 0;
    qint64 overtaking_ = 0;
    bool urgent_ = false;
};

} // namespace fivepin::engine

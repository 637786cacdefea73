#pragma once

#include "engine/delivery.h"
#include "midi/device/roles.h"
#include "send_order.h"

#include <fivepin/note_tracker.h>

#include <deque>
#include <map>
#include <vector>

namespace fivepin::engine {

/// What waits for one output. It feeds the port as fast as that takes it, and remembers what each
/// source has left sounding there. Only the port's thread uses it.
class OutputQueue {
public:
    static constexpr std::size_t kMaxMessages = 500'000;
    static constexpr qint64 kMaxBytes = 4 * midi::kMaxSysExBytes;
    /// A release of notes waits behind at most this many bytes: a tenth of a second on DIN.
    static constexpr qint64 kShortBacklog = 312;

    struct NotSent {
        Source source;
        qint64 bytes = 0;
        QString reason;
        std::vector<midi::MessageId> ids{};
        bool reachedOthers = false; ///< See ports::Loss.
    };

    class Listener {
    public:
        /// The port took the first byte of a message at `time`, or will send it then.
        virtual void onSent(const midi::Event& message, TimePoint time) = 0;
        virtual void onNotSent(NotSent loss) = 0;
        /// All that was ahead of the ticket has left, or is lost.
        virtual void onReached(Ticket ticket) = 0;

    protected:
        ~Listener() = default;
    };

    OutputQueue(ports::Port& port, Listener& listener) : port_(port), listener_(listener) {}

    /// A full queue holds minutes of stale messages, so those of the source with the most make way,
    /// and its notes are released in case a Note Off was among them.
    void add(midi::Event message, Timing timing = {});
    void add(Ticket ticket);
    /// Releases the notes of one source, or of all. A long backlog of theirs is lost for `reason`,
    /// and a long SysEx that is under way is ended with F7.
    void cancel(std::optional<Source> source, const QString& reason);
    /// Cancels all, and silences every channel.
    void panic();
    /// Those of the port's device, or null. Panic and releases leave its plain controllers alone.
    void setRoles(std::shared_ptr<const midi::Roles> roles) { roles_ = std::move(roles); }

    /// Writes until the port is full, the queue is empty or a few milliseconds have gone. Returns
    /// whether the port took anything.
    bool write();
    /// Whether all has left the port, too.
    bool isDrained() const { return items_.empty() && passed_.empty() && port_.drained(); }
    bool isEmpty() const { return items_.empty(); }
    /// The bytes that wait, for each source that has any.
    const std::map<Source, qint64>& backlogs() const { return bytes_; }

    /// Reports all that waits as lost, but keeps a Panic for when the port is back. The port must
    /// be closed before the next write().
    void abandon(const QString& reason);
    /// Releases what may have been left sounding when the port was lost.
    void recover();
    /// How many notes and pedals the port has been left with.
    int heldCount() const;

private:
    struct Item {
        enum class Kind : std::uint8_t {
            Message,
            Release, ///< A message that ends a note, bend or clock, and that no cancel() may
                     ///< discard.
            // These become Release messages at their turn, when it is known what was sent.
            ReleaseSource,
            ReleaseAll,
            Panic,
            Ticket,
        };
        Kind kind = Kind::Message;
        midi::Event event{}; ///< For ReleaseSource, only its source counts.
        BytesPerSecond rate{};
        bool overtakes = false;
        Ticket ticket{};
        TimePoint time{}; ///< When it is due or was played, if that is known.

        bool hasBytes() const { return kind <= Kind::Release; }
    };
    using ItemTest = std::function<bool(const Item&)>;

    /// Returns false if no message is left.
    bool advanceToMessage();
    void putFirst(NoteTracker notes, Source source);
    void putPanicFirst();
    bool isOnlyAValue(Message message) const {
        return roles_ && roles_->of(message).isOnlyAValue();
    }
    midi::Bytes dueBytes(TimePoint now) const;
    /// Returns how many bytes of the first message the port has taken.
    std::size_t offerFirst(TimePoint now);
    void countTaken(std::size_t taken);
    void observeSent(const midi::Event& message);
    bool overtake();
    void confirmTickets(TimePoint writtenAt);
    /// Makes the last Stop, and the last centred bend of each channel, safe from discard().
    void spareResets(const ItemTest& isStale);
    void cutSysEx();
    /// Leaves the message that is under way.
    void discard(const ItemTest& isStale, const QString& reason);
    void uncount(const Item& item, qint64 bytes);

    ports::Port& port_;
    Listener& listener_;
    std::deque<Item> items_;
    std::size_t offset_ = 0; ///< How much of the first message the port has taken.
    TimePoint begunAt_;      ///< When it took the first byte of that.
    TimePoint wroteAt_;
    SendOrder order_;
    std::map<Source, qint64> bytes_;
    qint64 totalBytes_ = 0;
    qint64 overtaking_ = 0;
    /// Continue must not overtake the Song Position before it, here or inside the port.
    bool positionWaits_ = false;
    /// Those that have left the queue, with the time, while the port may still hold bytes.
    std::vector<std::pair<Ticket, TimePoint>> passed_;

    std::shared_ptr<const midi::Roles> roles_;
    midi::ChannelSet played_; ///< The channels that have ever had a note.
    std::map<Source, NoteTracker> held_;
    NoteTracker allHeld_;
    /// The held notes, and those whose Note Off is so recent that it may be lost with the port.
    NoteTracker unsure_;
};

} // namespace fivepin::engine

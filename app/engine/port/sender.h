#pragma once

#include "output_queue.h"
#include "ports/port.h"

#include <fivepin/note_tracker.h>

namespace fivepin::engine {

/// Feeds a port from an output queue as fast as the port takes it, and remembers what that left
/// sounding.
class Sender {
public:
    class Listener {
    public:
        /// The port took the first byte of a message at `time`.
        virtual void onSent(const midi::Event& message, ports::Clock::time_point time) = 0;
        virtual void onNotSent(qint64 bytes, const QString& reason) = 0;

    protected:
        ~Listener() = default;
    };

    Sender(OutputQueue& outputQueue, ports::Port& port, Listener& listener)
        : outputQueue_(outputQueue), port_(port), listener_(listener) {}

    /// Writes until the port is full, the output queue is empty or a few milliseconds have gone.
    /// Returns whether the port took anything.
    bool pump();
    bool hasBacklog() const { return !next_.empty() || !outputQueue_.isEmpty(); }
    qint64 backlogBytes() const;

    /// Reports all that waits as lost. The port must be closed before the next pump().
    void abandon(const QString& reason);
    /// Releases what may have been left sounding when the port was lost.
    void recover();
    /// How many notes and pedals the port has been left with.
    int heldCount() const;

private:
    /// Taken from the output queue, and not yet by the port.
    qint64 bytesInHand() const;
    bool refill();
    void expand(Silence silence);
    midi::Bytes dueOf(const midi::Event& message, ports::Clock::time_point now) const;
    bool overtake();
    void cutLongSysEx();
    void advance(std::size_t taken);

    OutputQueue& outputQueue_;
    ports::Port& port_;
    Listener& listener_;
    std::deque<midi::Event> next_;
    std::size_t offset_ = 0; ///< How much of the first message the port has taken.
    NoteTracker held_;
    /// Also those whose release the port took so lately that it may have gone down with them.
    NoteTracker unsure_;
    ports::Clock::time_point wroteAt_;
    bool firstOvertakes_ = false;
    BytesPerSecond rate_; ///< Of the first message, which began to leave at `begunAt_`.
    ports::Clock::time_point begunAt_;
};

} // namespace fivepin::engine

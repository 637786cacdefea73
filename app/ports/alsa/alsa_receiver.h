#pragma once

#include "alsa_graph.h"
#include "buffer_level.h"

#include <fivepin/note_tracker.h>

#include <deque>

namespace fivepin::ports::alsa {

/// A program or device that an output's events reach, and how far it is behind in taking them.
///
/// One event too many makes the kernel empty a program's whole queue, and a device's driver drop it
/// without a word. So there must be room before anything is written.
class Receiver {
public:
    /// Those that a port is connected to, and those behind a "Midi Through".
    static std::vector<PortInfo> findAll(snd_seq_t* sequencer, Address output);

    Receiver(snd_seq_t* sequencer, PortInfo port) : sequencer_(sequencer), port_(std::move(port)) {}

    const PortInfo& port() const { return port_; }
    /// Asks the kernel for the level, on which all that follows is based. `undelivered` of the
    /// events that it
    /// was given still wait in the kernel's queue.
    void measure(Clock::time_point now, std::size_t undelivered);
    bool isMeasured() const { return level_.has_value(); }
    bool isEmpty() const { return !level_ || level_->used == 0; }
    /// For events of these sizes in bytes, which include those that wait in the kernel's queue.
    bool hasRoomFor(std::span<const std::size_t> sizes) const;
    /// For how long it has had something to take, and has taken nothing.
    Clock::duration idleFor(Clock::time_point now) const { return now - idleSince_.value_or(now); }
    /// How many of the bytes that it was given it has not taken, at most.
    qint64 unreadBytes() const;
    /// One that others keep busy is never empty, but has then been taking for a while.
    bool hasTakenAll(Clock::time_point now) const;

    void noteGiven(Bytes event);
    /// The notes that it has been told to start, and not to end.
    NoteTracker& held() { return held_; }

    /// After a loss at an unknown place: leaves it out, and counts its recent notes as held.
    void distrust();

    /// Whether it is being left out, because it has stopped taking anything.
    bool isSkipped() const { return skipped_; }
    void setSkipped(bool skipped) { skipped_ = skipped; }

private:
    int costOf(std::size_t size) const;

    snd_seq_t* sequencer_;
    PortInfo port_;
    std::optional<BufferLevel> level_;
    std::optional<Clock::time_point> idleSince_;
    std::deque<std::size_t> given_; ///< The sizes of the latest events, as many as it can hold.
    Clock::time_point givenAt_;
    NoteTracker held_;
    NoteTracker recent_; ///< Those too whose Note Off it may not have taken yet.
    int givenSinceMeasured_ = 0;
    bool skipped_ = false;
};

} // namespace fivepin::ports::alsa

#pragma once

// Messages that belong to a note, and so must go where a rule sends that note.

#include "held_notes.h"

namespace fivepin::mapping {

/// The note that a message names: key pressure, Portamento Control (CC 84), and General MIDI 2's
/// Key-Based Instrument Control.
std::optional<Address> noteNamedBy(const midi::Event& event);
/// Such a message, for another note.
midi::Event forNote(const midi::Event& event, Channel channel, Note note);

/// CC 88 gives the fine half of the next note's velocity. It waits here until that note has shown
/// where the rules send it.
class VelocityPrefix {
public:
    static bool is(const midi::Event& event);

    /// Takes the prefix out of what the rules have made of it.
    void hold(Message prefix, Outputs& out);
    bool isHeld() const { return prefix_.has_value(); }
    /// Puts it before each note in `out` if it belongs to the event that those were made of, and
    /// otherwise first, as the controller that it then is. It waits on past a real-time message.
    void resolve(const midi::Event& event, Outputs& out);
    /// No note is coming.
    Outputs release();

private:
    std::optional<Message> prefix_;
    Outputs asController_;
};

} // namespace fivepin::mapping

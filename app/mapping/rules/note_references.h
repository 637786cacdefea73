#pragma once

// Messages that belong to a note, and so must go where a rule sends that note.

#include "held_notes.h"

namespace fivepin::mapping {

/// The note that a message names: key pressure, Portamento Control (CC 84), and General MIDI 2's
/// Key-Based Instrument Control.
std::optional<Address> noteNamedBy(const midi::Event& event);
/// Such a message, for another note.
midi::Event forNote(const midi::Event& event, Channel channel, Note note);

/// CC 88 gives the next note the fine half of its velocity, and CC 84 the key that it glides from.
/// They wait here until that note has shown where the rules send it.
class NotePrefixes {
public:
    static bool isPrefix(const midi::Event& event);

    /// Takes the prefix out of what the rules have made of it.
    void hold(Message prefix, Outputs& out);
    bool isEmpty() const { return held_.empty(); }
    /// Puts each before the notes in `out` if it belongs to the event that those were made of, and
    /// otherwise first, as the controller that it then is. They wait on past a real-time message.
    void resolve(const midi::Event& event, Outputs& out);
    /// No note is coming.
    Outputs release();

private:
    struct Held {
        Message prefix;
        Outputs asController;

        Output before(const Output& note, Note played) const;
    };
    std::vector<Held> held_;
};

} // namespace fivepin::mapping

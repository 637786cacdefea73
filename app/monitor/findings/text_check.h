#pragma once

#include "finding.h"
#include "midi/printed_text_filter.h"

namespace fivepin::monitor {

/// Finds printed text in one stream, whether a port has held it back or it was read as MIDI.
class TextCheck {
public:
    /// Returns whether the event is made of text, as far as can be told yet.
    bool examine(const midi::Event& event, EventNumber number, Findings& findings);
    /// Whether this held note was made of text.
    bool madeNote(Channel channel, Note note, EventNumber number) const;

private:
    using NoteKey = std::pair<int, int>;

    void report(Finding finding, Findings& findings);

    midi::PrintedTextFilter filter_;
    midi::Timestamp lastAt_{};
    bool hasPrinted_ = false;
    bool isBooting_ = false; ///< No message has come since a line of boot text.
    /// The Note Ons whose bytes the filter still holds.
    std::vector<std::pair<NoteKey, EventNumber>> doubtfulNotes_;
    std::map<NoteKey, EventNumber> textNotes_;
};

} // namespace fivepin::monitor

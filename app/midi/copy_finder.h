#pragma once

#include "echo_detector.h"

#include <fivepin/note_tracker.h>

namespace fivepin::midi {

/// A log has a message more than once: as it came in, as each output took it, and as a device
/// echoed it. This finds the first, so that a replay or a MIDI file has each message once.
///
/// What Fivepin sent is known by its MessageId. Echoes, and captures without ids, are known by
/// their bytes and times.
class CopyFinder {
public:
    /// For whole messages, in the order of the log. Nothing for one that is no copy.
    std::optional<EventNumber> originalOf(const Event& event, EventNumber number);
    /// False for a copy, for Active Sensing, and for what is no whole message.
    bool isOriginal(const Event& event);

private:
    bool endsItsOwnNote(const Event& event) const;

    EchoDetector echoes_;
    std::map<MessageId, EventNumber> originals_;
    NoteTracker held_;
    std::map<std::pair<int, int>, StreamId> starters_; ///< By channel and note.
};

/// How many of the latest ids are kept, to find the message that a late copy belongs to.
constexpr std::size_t kMostMessageIds = 262'144;

} // namespace fivepin::midi

#pragma once

#include "event.h"

#include <fivepin/note_tracker.h>

#include <QHash>

namespace fivepin::midi {

/// Makes one performance of a log. With Thru, several outputs or a loop, the log has each message
/// more than once; only the first is music.
class EchoFilter {
public:
    /// How long after a message its copy can come.
    static constexpr Timestamp kEchoTime{100'000};

    /// False for a copy, for Active Sensing, and for what is no whole message.
    bool passes(const Event& event);
    /// Releases for all that the events which passed have left sounding.
    std::vector<Message> takeReleases();

private:
    struct Original {
        StreamId stream;
        Timestamp time;
    };
    QHash<QByteArray, Original> recent_;
    NoteTracker held_;
};

} // namespace fivepin::midi

#pragma once

#include "event.h"

#include <fivepin/note_tracker.h>

#include <QHash>
#include <map>

namespace fivepin::midi {

/// Makes one performance of a log. With Thru, several outputs or a loop, the log has each message
/// more than once; only the first is music.
class EchoFilter {
public:
    /// How long after a message its copy can come, unless that has to wait behind others.
    static constexpr Timestamp kEchoTime{100'000};

    /// False for a copy, for Active Sensing, and for what is no whole message.
    bool passes(const Event& event);

private:
    struct Original {
        StreamId stream;
        Timestamp end;
        qint64 count = 0;
        std::map<StreamId, qint64> copies;
    };
    /// A stretch in which a stream had no pause.
    struct Run {
        Timestamp start;
        Timestamp end;
    };

    bool endsItsOwnNote(const Event& event) const;

    QHash<QByteArray, Original> recent_;
    std::map<StreamId, Run> runs_;
    NoteTracker held_;
    std::map<std::pair<int, int>, StreamId> starters_; ///< By channel and note.
};

} // namespace fivepin::midi

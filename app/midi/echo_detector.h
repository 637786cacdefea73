#pragma once

#include "event.h"

#include <QHash>
#include <QVarLengthArray>

#include <map>

namespace fivepin::midi {

/// Tells whether a message repeats one that was seen a moment ago. It can only compare bytes and
/// times, so what an echo means is left to the caller: LoopGuard, Diagnostics and CopyFinder.
class EchoDetector {
public:
    /// The longest that a message takes to come back through a feedback loop.
    static constexpr Timestamp kRoundTrip{45'000};
    /// How long after a message its copy can come, unless that has to wait behind others.
    static constexpr Timestamp kCopyDelay{100'000};

    struct Echo {
        Timestamp delay; ///< Since these bytes were last remembered.
        /// How often they have gone out and come back without a break, this time included.
        int rounds;
        /// Whether it is that very message again, on another stream.
        bool isCopy;
        SourceKind source;  ///< Of the remembered message.
        EventNumber number; ///< As it was given to remember().
    };

    /// For a whole message. Nothing if its bytes are not remembered.
    std::optional<Echo> match(const Event& event, Timestamp time);
    /// Without `rounds`, the count goes on from the last match() of these bytes.
    void remember(const Event& event, Timestamp time, EventNumber number = 0,
                  std::optional<int> rounds = std::nullopt);

private:
    struct Entry {
        StreamId stream;
        SourceKind source = SourceKind::None;
        Timestamp time{};
        Timestamp end{}; ///< Of its last byte, on the slowest line.
        EventNumber number = 0;
        qint64 count = 0;
        QVarLengthArray<std::pair<StreamId, qint64>, 2> copies;
        int rounds = 0;
        std::optional<Timestamp> returnedAt;

        bool takeCopy(StreamId on);
    };
    /// A stretch in which a stream had no pause.
    struct Burst {
        Timestamp start;
        Timestamp end;
    };

    void forgetOld(Timestamp now);

    QHash<quint64, Entry> entries_;
    qsizetype forgetAt_ = 0; ///< The size at which forgetOld() is next due.
    std::map<StreamId, Burst> bursts_;
};

} // namespace fivepin::midi

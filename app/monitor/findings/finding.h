#pragma once

#include "midi/event.h"

#include <fivepin/relative.h>

#include <map>
#include <tuple>

namespace fivepin::monitor {

using midi::EventNumber;

/// Something wrong or worth knowing in the traffic. One stands for all its repeats.
struct Finding {
    /// The gravest come first.
    enum class Kind : std::uint8_t {
        Lost,
        FeedbackLoop,
        PrintedText,
        BootText,
        StuckNote,
        StrayBytes,
        CutShort,
        UnterminatedSysEx,
        BadChecksum,
        BusyLine,
        UnsteadyClock,
        FineHalfFirst,
        JitteryControl,
        RelativeEncoder,
    };

    Kind kind;
    EventNumber number; ///< The row that shows it.
    midi::Event event;  ///< That row, which may have left the log since.
    qint64 count = 1;

    // What was measured, for the kinds that have it.
    int percent = 0;
    std::optional<Relative> encoding{}; ///< None while only one direction has been turned.
    std::pair<int, int> between{}; ///< The ends of jitter, or the checksum sent and the right one.
    qint64 bytesHeldBack = 0;

    /// Whether it is a fault, and not just worth knowing.
    bool isTrouble() const { return kind != Kind::RelativeEncoder; }

    /// Kind, port, direction, and the channel and number where those matter.
    using Key = std::tuple<Kind, midi::PortId, midi::Direction, int>;
    Key key() const;
};

class Findings {
public:
    /// Beyond this many of one kind, further ones are left out.
    static constexpr qint64 kMostOfAKind = 50;
    using Map = std::map<Finding::Key, Finding>;

    /// A repeat keeps the first one's row. It can raise the percentage and tell the encoding.
    void report(Finding finding);
    /// Replaces all of one kind.
    void replace(Finding::Kind kind, const std::vector<Finding>& findings);
    void removeIf(const std::function<bool(const Finding&)>& isStale);
    void clear();

    const Map& all() const { return all_; }
    /// Whether some were left out.
    bool isCutOff() const;
    /// Changes whenever the findings do.
    qint64 revision() const { return revision_; }

private:
    Map all_;
    std::map<Finding::Kind, qint64> counts_;
    qint64 revision_ = 0;
};

} // namespace fivepin::monitor

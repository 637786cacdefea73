#pragma once

#include "filter.h"

#include <QDeadlineTimer>

namespace fivepin::monitor {

/// A place among the events that a filter shows, from 0.
using Row = qint64;

/// Which events a filter shows. It works through them in short turns, so that no number of
/// events holds up the window.
class Rows {
public:
    /// Begins again, with no event seen.
    void reset(const Filter& filter, const NamingOptions& namingOptions);
    /// Forgets the events that have left the history, and looks at more of those before `end`.
    /// Returns whether it got there.
    bool catchUp(const Recording& recording, EventNumber end,
                 QDeadlineTimer deadline = QDeadlineTimer::Forever);

    const Filter& filter() const { return matcher_.filter(); }
    /// The first event that has not been looked at.
    EventNumber seen() const { return seen_; }

    Row size() const { return std::ssize(shown_); }
    EventNumber operator[](Row row) const { return widened(shown_[row]); }
    /// The row of this event or of the next that is shown; size() if there is none.
    Row from(EventNumber number) const;
    std::optional<Row> of(EventNumber number) const;

    /// Whether the filter lets it through, but an earlier copy has the row.
    bool isFolded(EventNumber number) const;
    qint64 foldedCount() const { return std::ssize(folded_); }

private:
    /// Half of each number is enough, since a history holds far fewer than 2^32 events.
    using Numbers = std::deque<std::uint32_t>;

    bool hasEarlierRow(const Recording& recording, EventNumber number);
    Numbers::const_iterator lowerBound(const Numbers& numbers, EventNumber number) const;
    EventNumber widened(std::uint32_t bits) const {
        return first_ + (bits - static_cast<std::uint32_t>(first_));
    }

    Matcher matcher_;
    Numbers shown_;
    Numbers folded_;
    EventNumber first_ = 0;
    EventNumber seen_ = 0;
};

} // namespace fivepin::monitor

#pragma once

#include "filter.h"

#include <QDeadlineTimer>

namespace fivepin::monitor {

/// A place among the events that a filter shows, from 0.
using Row = qint64;

/// Which events a filter shows. It works through them a while at a time, so that no number of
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

    Row size() const { return std::ssize(lowBits_); }
    EventNumber operator[](Row row) const { return widened(lowBits_[row]); }
    /// The row of this event or of the next that is shown; size() if there is none.
    Row from(EventNumber number) const;
    std::optional<Row> of(EventNumber number) const;

private:
    EventNumber widened(std::uint32_t bits) const {
        return first_ + (bits - static_cast<std::uint32_t>(first_));
    }

    Matcher matcher_;
    /// Half of each number is enough, since a history holds far fewer than 2^32 events.
    std::deque<std::uint32_t> lowBits_;
    EventNumber first_ = 0;
    EventNumber seen_ = 0;
};

} // namespace fivepin::monitor

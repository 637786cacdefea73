#pragma once

#include "rows.h"

namespace fivepin::monitor {

/// The chosen events: one stretch, and single ones added to it or taken out. Hidden events in the
/// stretch are chosen once they show again.
class Selection {
public:
    void setOnly(EventNumber number);
    /// From where the stretch began.
    void extendTo(EventNumber number);
    void toggle(EventNumber number);

    /// The one that was touched last.
    std::optional<EventNumber> current() const { return current_; }
    bool contains(EventNumber number) const {
        return isInStretch(number) != toggled_.contains(number);
    }
    qint64 countIn(const Rows& rows) const;
    /// The first and the last that can be chosen. Only for one that has a current().
    std::pair<EventNumber, EventNumber> bounds() const;

private:
    bool isInStretch(EventNumber number) const {
        return current_ && number >= std::min(anchor_, tip_) && number <= std::max(anchor_, tip_);
    }

    std::optional<EventNumber> current_;
    EventNumber anchor_ = 0;
    EventNumber tip_ = 0;
    std::set<EventNumber> toggled_;
};

/// Whether a row stands for its first event alone, or for the copies folded into it too.
enum class RowCopies : std::uint8_t { LeftOut, Included };

/// Each of these gives the events as they are now, and may be read on another thread.
midi::EventSource allOf(const History& history);
midi::EventSource shownOf(const History& history, const Rows& rows,
                          RowCopies copies = RowCopies::LeftOut);
midi::EventSource selectedOf(const History& history, const Rows& rows, const Selection& selection,
                             RowCopies copies = RowCopies::LeftOut);

} // namespace fivepin::monitor

#include "selection.h"

namespace fivepin::monitor {
namespace {

/// The rows from `first` to before `end` that `selection` has, or all of them without one.
midi::EventSource sourceOf(const History& history, const Rows& rows, Row first, Row end,
                           const Selection* selection, RowCopies copies) {
    const EventNumber base = first < end ? rows[first] : 0;
    std::vector<bool> wanted(first < end ? rows.seen() - base : 0);
    for (Row row = first; row < end; ++row) {
        const EventNumber number = rows[row];
        if (!history.contains(number) || (selection != nullptr && !selection->contains(number)))
            continue;
        wanted[number - base] = true;
        if (copies == RowCopies::LeftOut)
            continue;
        for (const EventNumber copy : history.copiesOf(number)) {
            if (copy > number && rows.isFolded(copy))
                wanted[copy - base] = true;
        }
    }
    return [history, base, bits = std::move(wanted),
            at = qsizetype{0}]() mutable -> std::optional<midi::Event> {
        while (at < std::ssize(bits) && !bits[at])
            ++at;
        return at < std::ssize(bits) ? std::optional(history.event(base + at++)) : std::nullopt;
    };
}

} // namespace

void Selection::setOnly(EventNumber number) {
    current_ = anchor_ = tip_ = number;
    toggled_.clear();
}

void Selection::extendTo(EventNumber number) {
    if (!current_)
        anchor_ = number;
    current_ = tip_ = number;
    toggled_.clear();
}

void Selection::toggle(EventNumber number) {
    if (!current_)
        setOnly(number);
    else if (toggled_.erase(number) == 0)
        toggled_.insert(number);
    current_ = number;
}

qint64 Selection::countIn(const Rows& rows) const {
    if (!current_)
        return 0;
    qint64 count = rows.from(std::max(anchor_, tip_) + 1) - rows.from(std::min(anchor_, tip_));
    for (const EventNumber number : toggled_) {
        if (rows.of(number))
            count += isInStretch(number) ? -1 : 1;
    }
    return count;
}

std::pair<EventNumber, EventNumber> Selection::bounds() const {
    if (toggled_.empty())
        return std::minmax({anchor_, tip_});
    return std::minmax({anchor_, tip_, *toggled_.begin(), *toggled_.rbegin()});
}

midi::EventSource allOf(const History& history) {
    return [history, next = history.first()]() mutable {
        return next < history.end() ? std::optional(history.event(next++)) : std::nullopt;
    };
}

midi::EventSource shownOf(const History& history, const Rows& rows, RowCopies copies) {
    return sourceOf(history, rows, 0, rows.size(), nullptr, copies);
}

midi::EventSource selectedOf(const History& history, const Rows& rows, const Selection& selection,
                             RowCopies copies) {
    const auto [first, last] = selection.bounds();
    return sourceOf(history, rows, rows.from(first), rows.from(last + 1), &selection, copies);
}

} // namespace fivepin::monitor

#include "rows.h"

#include <algorithm>

namespace fivepin::monitor {

void Rows::reset(const Filter& filter, const NamingOptions& namingOptions) {
    matcher_ = Matcher(filter, namingOptions);
    shown_.clear();
    folded_.clear();
    first_ = seen_ = 0;
}

bool Rows::catchUp(const Recording& recording, EventNumber end, QDeadlineTimer deadline) {
    constexpr EventNumber kEventsPerTimeCheck = 512;
    for (Numbers* numbers : {&shown_, &folded_})
        numbers->erase(numbers->begin(), lowerBound(*numbers, recording.history.first()));
    first_ = recording.history.first();
    seen_ = std::max(seen_, first_);
    while (seen_ < end) {
        for (const EventNumber stop = std::min(end, seen_ + kEventsPerTimeCheck); seen_ < stop;
             ++seen_) {
            if (matcher_.shows(recording, seen_))
                (hasEarlierRow(recording, seen_) ? folded_ : shown_)
                    .push_back(static_cast<std::uint32_t>(seen_));
        }
        if (deadline.hasExpired())
            break;
    }
    return seen_ >= end;
}

bool Rows::hasEarlierRow(const Recording& recording, EventNumber number) {
    return !filter().showsEveryCopy && recording.history.isCopy(number) &&
           std::ranges::any_of(recording.history.copiesOf(number), [&](EventNumber copy) {
               return copy < number && matcher_.shows(recording, copy);
           });
}

Rows::Numbers::const_iterator Rows::lowerBound(const Numbers& numbers, EventNumber number) const {
    return std::ranges::lower_bound(numbers, number, {},
                                    [this](std::uint32_t bits) { return widened(bits); });
}

Row Rows::from(EventNumber number) const {
    return lowerBound(shown_, number) - shown_.begin();
}

bool Rows::isFolded(EventNumber number) const {
    const auto found = lowerBound(folded_, number);
    return found != folded_.end() && widened(*found) == number;
}

std::optional<Row> Rows::of(EventNumber number) const {
    const Row row = from(number);
    return row < size() && (*this)[row] == number ? std::optional(row) : std::nullopt;
}

} // namespace fivepin::monitor

#include "rows.h"

#include <algorithm>

namespace fivepin::monitor {

void Rows::reset(const Filter& filter, const NamingOptions& namingOptions) {
    matcher_ = Matcher(filter, namingOptions);
    lowBits_.clear();
    first_ = seen_ = 0;
}

bool Rows::catchUp(const Recording& recording, EventNumber end, QDeadlineTimer deadline) {
    constexpr EventNumber kBetweenLooksAtTheClock = 512;
    lowBits_.erase(lowBits_.begin(), lowBits_.begin() + from(recording.history.first()));
    first_ = recording.history.first();
    seen_ = std::max(seen_, first_);
    while (seen_ < end) {
        for (const EventNumber stop = std::min(end, seen_ + kBetweenLooksAtTheClock); seen_ < stop;
             ++seen_) {
            if (matcher_.shows(recording, seen_))
                lowBits_.push_back(static_cast<std::uint32_t>(seen_));
        }
        if (deadline.hasExpired())
            break;
    }
    return seen_ >= end;
}

Row Rows::from(EventNumber number) const {
    return std::ranges::lower_bound(lowBits_, number, {},
                                    [this](std::uint32_t bits) { return widened(bits); }) -
           lowBits_.begin();
}

std::optional<Row> Rows::of(EventNumber number) const {
    const Row row = from(number);
    return row < size() && (*this)[row] == number ? std::optional(row) : std::nullopt;
}

} // namespace fivepin::monitor

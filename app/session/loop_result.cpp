#include "loop_result.h"

#include <cmath>
#include <numeric>

namespace fivepin::session {

using midi::Timestamp;

std::optional<ports::Problem> LoopResult::problem() const {
    if (roundTrips.empty()) {
        return ports::Problem{tr("Nothing came back."),
                              tr("Join the output to the input, with a cable or in another "
                                 "program, and check that nothing on the way filters SysEx.")};
    }
    if (lost() > 0) {
        return ports::Problem{tr("%L1 of %L2 messages did not come back.").arg(lost()).arg(sent),
                              tr("Check the cable and what is between the two ports.")};
    }
    if (repeated > 0) {
        return ports::Problem{
            tr("Messages came back more than once."),
            tr("There is a second way from the output to the input, or an echo.")};
    }
    if (outOfOrder > 0)
        return ports::Problem{
            tr("%L1 of %L2 messages were overtaken on the way.").arg(outOfOrder).arg(sent), {}};
    return std::nullopt;
}

Timestamp LoopResult::percentile(int percent) const {
    const std::size_t count = (roundTrips.size() * percent + 99) / 100;
    return roundTrips.at(std::max<std::size_t>(count, 1) - 1);
}

Timestamp LoopResult::jitter() const {
    const auto count = static_cast<double>(roundTrips.size());
    const double mean =
        static_cast<double>(
            std::accumulate(roundTrips.begin(), roundTrips.end(), Timestamp()).count()) /
        count;
    double squares = 0;
    for (const Timestamp time : roundTrips)
        squares += std::pow(static_cast<double>(time.count()) - mean, 2);
    return Timestamp(std::llround(std::sqrt(squares / count)));
}

std::vector<LoopResult::Bar> LoopResult::histogram() const {
    constexpr qint64 kMostBars = 12;
    Timestamp width(10);
    // The widths run 10, 20, 50, 100 and so on.
    for (int step = 0; roundTrips.back() / width - roundTrips.front() / width >= kMostBars; ++step)
        width = step % 3 == 1 ? width * 5 / 2 : width * 2;
    std::vector<Bar> bars;
    for (Timestamp from = roundTrips.front() / width * width; from <= roundTrips.back();
         from += width) {
        const auto count = std::ranges::lower_bound(roundTrips, from + width) -
                           std::ranges::lower_bound(roundTrips, from);
        bars.push_back({from, from + width, static_cast<int>(count)});
    }
    return bars;
}

std::vector<std::pair<QString, QString>> LoopResult::figures() const {
    return {
        {tr("Round trip"), tr("%1 ms for half, %2 ms for 99%")
                               .arg(milliseconds(percentile(50)), milliseconds(percentile(99)))},
        {tr("Range"),
         tr("%1 to %2 ms").arg(milliseconds(roundTrips.front()), milliseconds(roundTrips.back()))},
        {tr("Jitter"), tr("%1 ms (standard deviation)").arg(milliseconds(jitter()))},
        {tr("Lost"), tr("%L1 of %L2 messages").arg(lost()).arg(sent)}};
}

QString LoopResult::milliseconds(Timestamp time) {
    return QString::number(static_cast<double>(time.count()) / 1000, 'f', 2);
}

} // namespace fivepin::session

#pragma once

#include <QString>
#include <algorithm>
#include <cstdio>
#include <optional>
#include <vector>

namespace fivepin::bench {

/// Prints figures beside their targets.
class Report {
public:
    void add(const QString& what, double figure, const char* unit,
             std::optional<double> most = {}) {
        const bool missed = most && figure > *most;
        const QString target = most ? QStringLiteral("at most %1").arg(*most) : QString();
        std::printf("%-62s %8.2f %-3s %s%s\n", qPrintable(what), figure, unit, qPrintable(target),
                    missed ? "  MISSED" : "");
        std::ignore = std::fflush(stdout);
        anyMissed_ = anyMissed_ || missed;
    }
    /// The target is in microseconds, and is for 99% of them. So is the result.
    double addDelays(const QString& what, std::vector<double> milliseconds,
                     std::optional<double> most = {}) {
        std::ranges::sort(milliseconds);
        const std::size_t count = milliseconds.size();
        add(what + ": median", 1000 * milliseconds.at(count / 2), "us");
        const double nearlyAll = 1000 * milliseconds.at(count * 99 / 100);
        add(what + ": 99% within", nearlyAll, "us", most);
        return nearlyAll;
    }
    int exitStatus() const { return anyMissed_ ? 1 : 0; }

private:
    bool anyMissed_ = false;
};

} // namespace fivepin::bench

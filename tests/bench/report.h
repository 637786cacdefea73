#pragma once

#include <QString>
#include <cstdio>
#include <optional>

namespace fivepin::bench {

/// Prints figures beside their targets.
class Report {
public:
    void add(const QString& what, double figure, const char* unit,
             std::optional<double> most = {}) {
        const bool missed = most && figure > *most;
        const QString target = most ? QStringLiteral("at most %1").arg(*most) : QString();
        std::printf("%-58s %8.1f %-3s %s%s\n", qPrintable(what), figure, unit, qPrintable(target),
                    missed ? "  MISSED" : "");
        std::ignore = std::fflush(stdout);
        anyMissed_ = anyMissed_ || missed;
    }
    int exitStatus() const { return anyMissed_ ? 1 : 0; }

private:
    bool anyMissed_ = false;
};

} // namespace fivepin::bench

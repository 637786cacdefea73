#include "ports/jack/timed_ring.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <map>

namespace fivepin::test {

class TimedRingTest : public QObject {
    Q_OBJECT

private slots:
    /// Against a sorted list, through many wraps of both the slots and the bytes.
    void givesEverythingInTheOrderOfTime() {
        using ports::Clock;
        Dice dice(3);
        ports::jack::TimedRing ring;
        std::multimap<Clock::time_point, QByteArray> expected;
        int refused = 0;
        for (int now = 0; now < 3000; ++now) {
            for (int count = dice.below(12); count > 0; --count) {
                const QByteArray message =
                    dice.noise(dice.below(40) == 0 ? 1 + dice.below(30'000) : 3);
                const Clock::time_point time{Clock::duration(now - 2 + dice.below(8))};
                if (ring.put(midi::bytesOf(message), time))
                    expected.emplace(time, message);
                else
                    ++refused;
            }
            const Clock::time_point until{Clock::duration(now)};
            int room = dice.below(16);
            bool agrees = true;
            ring.takeBefore(until, [&](midi::Bytes bytes, Clock::time_point time) {
                if (room-- == 0)
                    return false;
                const auto first = expected.extract(expected.begin());
                agrees = agrees && time < until && first.key() == time &&
                         first.mapped() == midi::viewOf(bytes);
                return true;
            });
            QVERIFY(agrees && (room < 0 || expected.empty() || expected.begin()->first >= until));
        }
        QVERIFY(refused > 0);
        ring.takeBefore(Clock::time_point::max(),
                        [](midi::Bytes, Clock::time_point) { return true; });
        QVERIFY(ring.isEmpty() && ring.waitingBytes() == 0);
    }
};

FIVEPIN_TEST(TimedRingTest);

} // namespace fivepin::test

#include "timed_ring_test.moc"

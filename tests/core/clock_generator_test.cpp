#include "support/suite.h"
#include <fivepin/clock_generator.h>

namespace fivepin::test {

class ClockGeneratorTest : public QObject {
    Q_OBJECT

private slots:
    /// A hundred minutes, which is past the wrap, hold exactly as many beats as the tempo has
    /// hundredths.
    void neverDrifts() {
        for (const int hundredths : {2000, 2001, 12000, 13337, 29999, 30000}) {
            ClockGenerator clock;
            clock.setTempo(Tempo::fromHundredths(hundredths));
            clock.restart(5);
            for (int tick = 0; tick < 24 * hundredths; ++tick)
                clock.advance();
            QCOMPARE(clock.nextTick(), static_cast<std::uint32_t>(5 + 100 * 60'000'000LL));
        }
    }

    void clampsTheTempo() {
        QCOMPARE(Tempo::fromHundredths(0).hundredths(), 2000);
        QCOMPARE(Tempo::fromHundredths(70'000).hundredths(), 30000);
    }
};

FIVEPIN_TEST(ClockGeneratorTest);

} // namespace fivepin::test

#include "clock_generator_test.moc"

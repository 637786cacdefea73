#include "mapping/scaling.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

class ScalingTest : public QObject {
    Q_OBJECT
    using Level = mapping::Level;
    using Range = mapping::Range;

    static Range anyRange(Dice& dice) {
        const int size = dice.below(2) == 0 ? 128 : 16384;
        const int low = dice.below(size - 2);
        return {Level(low), Level(low + 2 + dice.below(size - low - 2))};
    }

private slots:
    void sevenBitsComeBackFromFourteen() {
        const Range narrow{Level(0), Level(127)};
        const Range wide{Level(0), Level(16383)};
        QCOMPARE(scale(Level(64), narrow, wide).value(), 8192);
        for (int value = 0; value < 128; ++value)
            QCOMPARE(scale(scale(Level(value), narrow, wide), wide, narrow).value(), value);
    }

    void endsAndCentreAreExactAndNothingRunsBackwards() {
        using enum mapping::Curve;
        Dice dice(5);
        for (int round = 0; round < 3000; ++round) {
            const Range from = anyRange(dice);
            const Range to = anyRange(dice);
            const bool invert = dice.below(2) == 0;
            QCOMPARE(scale(from.centre(), from, to, Linear, invert).value(), to.centre().value());
            const int value = from.low.value() + dice.below(from.span());
            for (const mapping::Curve curve : {Linear, Soft, Hard}) {
                const auto at = [&](int given) {
                    return scale(Level(given), from, to, curve, invert).value();
                };
                QCOMPARE(at(from.low.value()), (invert ? to.high : to.low).value());
                QCOMPARE(at(from.high.value()), (invert ? to.low : to.high).value());
                QVERIFY(invert ? at(value + 1) <= at(value) : at(value + 1) >= at(value));
            }
        }
    }
};

FIVEPIN_TEST(ScalingTest);

} // namespace fivepin::test

#include "scaling_test.moc"

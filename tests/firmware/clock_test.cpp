#include "measures.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

using namespace std::chrono_literals;

class ClockTest : public QObject {
    Q_OBJECT
    using Command = ports::BoardCommand;

private slots:
    static void initTestCase_data() { addBoardRows(); }

    /// The board's count of microseconds wraps two seconds after its start.
    void ticksKeepTimeOnASaturatedLineAndAcrossTheWrap() {
        for (const auto& [hundredths, ticks] : {std::pair(2000, 24), {29999, 360}}) {
            Bench bench(model());
            const ClockError error = measureClock(bench, Tempo::fromHundredths(hundredths), 3s);
            QVERIFY(error.restWhole && error.ticks >= ticks);
            QVERIFY2(error.jitterMicros <= 64, qPrintable(QString::number(error.jitterMicros)));
        }
    }

    void startsStopsAndContinues() {
        Bench bench(model());
        QVERIFY(bench.connect());
        for (const Command command : {Command::startClock(), Command::stopClock(),
                                      Command::continueClock(), Command::stopClock()}) {
            QVERIFY(bench.command(command));
            bench.runFor(30ms);
        }
        QCOMPARE(asHex(bench.dinOut), "FA F8 F8 FC FB F8 F8 FC");
        QVERIFY(bench.dinOutTimes[1] - bench.dinOutTimes[0] >= 1ms);
        QVERIFY(!bench.host.board.clockRunning);
    }

    void goesOnWithoutTheHostAndKeepsOtherClocksOut() {
        Bench bench(model());
        QVERIFY(bench.connect() && bench.command(Command::startClock()));
        QVERIFY(bench.host.board.clockRunning);
        bench.killHost();
        bench.runFor(1s);
        bench.dinOut.clear();
        bench.playIntoDinIn(fromHex("F8 FC").repeated(100) + fromHex("F6"));
        bench.runFor(1s);
        QCOMPARE(bench.dinOut.count(fromHex("F8")), 48);
        QCOMPARE(asHex(bench.dinOut.replace(fromHex("F8"), "")), "F6");
    }
};

FIVEPIN_TEST(ClockTest);

} // namespace fivepin::test

#include "clock_test.moc"

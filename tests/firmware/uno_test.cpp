#include "measures.h"
#include "sim/pin_line.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

using namespace std::chrono_literals;

/// What only the Uno has to fear: a UART in software, and two kilobytes of RAM.
class UnoTest : public QObject {
    Q_OBJECT

private slots:
    void readsASenderWhoseClockIsTwoPercentOff() {
        for (const auto bitTime : {31'360ns, 32'640ns}) {
            Bench bench(sim::kUno);
            dynamic_cast<sim::PinLine&>(bench.board.din()).setSenderBitTime(bitTime);
            QVERIFY(saturate(bench, 2s).whole);
        }
    }

    void aSpikeOnTheLineIsNoByte() {
        Bench bench(sim::kUno);
        QVERIFY(bench.connect());
        bench.board.setPin(8, false);
        bench.board.setPin(8, true);
        bench.runFor(1ms);
        bench.playIntoDinIn(fromHex("90 3C 64"));
        bench.runFor(10ms);
        QCOMPARE(asHex(bench.host.received), "90 3C 64");
    }

    void underLoadItHasRamToSpareAndCleanEdges() {
        Bench bench(sim::kUno);
        const std::size_t left = ramLeftUnderLoad(bench);
        QVERIFY2(left >= 400, qPrintable(QString::number(left)));
        const auto error = dynamic_cast<sim::PinLine&>(bench.board.din()).worstEdgeError();
        QVERIFY2(error <= 10us, qPrintable(QString::number(error.count())));
    }
};

FIVEPIN_TEST(UnoTest);

} // namespace fivepin::test

#include "uno_test.moc"

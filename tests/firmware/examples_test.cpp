#include "bench.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

/// The sketches in core/examples, on a simulated Mega.
class ExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void aFilePlaysFromFlashInTempo() {
        Bench bench(sim::kMega, "example_PlayFile");
        bench.runFor(std::chrono::seconds(3));
        QCOMPARE(asHex(bench.dinOut),
                 "F0 7E 7F 09 01 F7 90 40 64 91 30 5A 90 40 00 90 43 64 91 30 00 "
                 "91 2B 5A 90 43 00 90 48 64 91 2B 00 90 48 00");
        // 120 BPM for two beats, then 150.
        for (std::size_t byte = 6; const double dueMs : {500., 562.5, 750., 1000., 1050., 1150.,
                                                         1200., 1400., 1550., 1800.}) {
            const auto time =
                bench.dinOutTimes.at(std::exchange(byte, byte + 3)) - bench.dinOutTimes[0];
            QVERIFY2(std::abs(static_cast<double>(time.count()) / 1000 - dueMs) < 1,
                     qPrintable(QString::number(time.count())));
        }
    }
};

FIVEPIN_TEST(ExamplesTest);

} // namespace fivepin::test

#include "examples_test.moc"

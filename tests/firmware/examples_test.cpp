#include "bench.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

/// The sketches in core/examples, on a simulated Mega.
class ExamplesTest : public QObject {
    Q_OBJECT

private slots:
    void notesAndClockAreSent() {
        Bench notes(sim::kMega, "example_SendNotes");
        notes.runFor(std::chrono::milliseconds(300));
        QCOMPARE(asHex(notes.dinOut), "90 3C 64 80 3C 00 90 40 64");
        Bench clock(sim::kMega, "example_Clock");
        clock.runFor(std::chrono::seconds(1));
        QCOMPARE(clock.dinOut, fromHex("FA") + QByteArray(51, '\xF8'));
    }

    void messagesAreReceivedAndPassedOn() {
        Bench lamp(sim::kMega, "example_Receive");
        for (const bool on : {true, false}) {
            lamp.playIntoDinIn(fromHex(on ? "90 3C 64" : "3C 00"));
            QVERIFY(lamp.runUntil([&] { return lamp.board.output(13) == on; }));
        }
        Bench thru(sim::kMega, "example_Thru");
        thru.playIntoDinIn(fromHex("01 90 3C FE 64 3C 00 F0 7D F7"));
        thru.runFor(std::chrono::milliseconds(10));
        QCOMPARE(asHex(thru.dinOut), "90 3C 64 3C 00 F0 7D F7");
    }

    void theControllerPlays() {
        Bench bench(sim::kMega, "example_Controller");
        bench.board.setAdc(0, 1023);
        for (const auto& [pin, high] :
             {std::pair(4, false), {2, false}, {3, false}, {2, true}, {3, true}}) {
            bench.runFor(std::chrono::milliseconds(5));
            bench.board.setPin(pin, high);
        }
        bench.runFor(std::chrono::milliseconds(5));
        QCOMPARE(asHex(bench.dinOut), "B0 07 7F 90 3C 64 B0 10 01");
    }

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

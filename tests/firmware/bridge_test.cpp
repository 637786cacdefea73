#include "measures.h"
#include "midi/stream_reader.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

using namespace std::chrono_literals;

class BridgeTest : public QObject {
    Q_OBJECT

    static Bench::Damage flipsOneByteIn(int count) {
        return [count, dice = Dice(7)](std::uint8_t byte) mutable {
            return static_cast<std::uint8_t>(dice.below(count) == 0 ? byte ^ (1 << dice.below(8))
                                                                    : byte);
        };
    }

private slots:
    static void initTestCase_data() { addBoardRows(); }

    void carriesBothDirectionsAtWireSpeedForAMinute() {
        Bench bench(model());
        const Saturation result = saturate(bench, 60s);
        QVERIFY(result.whole);
        QVERIFY2(result.shareOfWireSpeed >= 0.98,
                 qPrintable(QString::number(result.shareOfWireSpeed)));
    }

    void aSlowConverterAndAHastyHostCostNothing() {
        Bench bench(model());
        bench.usbDelayMs = 16;
        bench.flushesEachMessage = true;
        const Saturation result = saturate(bench, 3s);
        QVERIFY(result.whole);
        QVERIFY2(result.shareOfWireSpeed >= 0.98,
                 qPrintable(QString::number(result.shareOfWireSpeed)));
    }

    void carriesSysExOfAnyLength_data() {
        QTest::addColumn<int>("size");
        for (const int size : {127, 128, 129, 65536})
            QTest::addRow("%d", size) << size;
    }
    void carriesSysExOfAnyLength() {
        QFETCH(int, size);
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.send(sysExOfSize(size));
        bench.playIntoDinIn(sysExOfSize(size));
        QVERIFY(
            bench.runUntil([&] { return bench.allSent() && bench.host.received.size() >= size; }));
        QCOMPARE(bench.dinOut, sysExOfSize(size));
        QCOMPARE(bench.host.received, sysExOfSize(size));
    }

    void stampsBytesWithTheBoardsOwnTime() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.playIntoDinIn(QByteArray(3000, 1)); // Lets the two clocks settle.
        QVERIFY(bench.runUntil([&] { return bench.host.received.size() == 3000; }));
        // The host reads once a millisecond, so it could not have measured these gaps itself.
        int exact = 0;
        for (std::size_t at = 2000; at < 3000; ++at) {
            const auto gap = bench.host.times[at] - bench.host.times[at - 1];
            exact += std::chrono::abs(gap - ports::kDinByteTime) <= 24us ? 1 : 0;
        }
        // The rest are where the host corrected its estimate of the board's clock.
        QVERIFY2(exact >= 990, qPrintable(QString::number(exact)));
    }

    void saysDrainedOnlyAfterTheLastStopBit() {
        Bench bench(model());
        QVERIFY(bench.connect());
        for (int size = 3; size < 40; ++size) {
            bench.dinOut.clear();
            bench.send(sysExOfSize(size));
            QVERIFY(bench.runUntil([&] { return bench.allSent(); }));
            QCOMPARE(bench.dinOut.size(), size);
        }
    }

    void releasesNotesWhenTheHostDies() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.send(fromHex("90 3C 64 95 40 64 B5 40 7F"));
        bench.runFor(2s);
        QCOMPARE(asHex(bench.dinOut), "90 3C 64 95 40 64 B5 40 7F");
        bench.killHost();
        QVERIFY(bench.runUntil([&] { return endsSilent(bench.dinOut); }, 1s));
        QVERIFY(bench.connect());
    }

    void leavesNotesAfterAGoodbye() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.send(fromHex("90 3C 64"));
        QVERIFY(bench.runUntil([&] { return bench.allSent(); }));
        bench.link().sayGoodbye();
        bench.runFor(2s);
        QCOMPARE(asHex(bench.dinOut), "90 3C 64");
    }

    void theWatchdogEndsAHang() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.board.chip().hang();
        QVERIFY(bench.runUntil([&] { return bench.host.failure.contains("restarted"); }, 1s));
        QVERIFY(bench.connect());
    }

    void aByteWithNoStopBitIsCountedAtItsPlace() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.playIntoDinIn(fromHex("90 3C"));
        bench.board.din().sendBroken(0x00);
        bench.board.din().sendBroken(0xFF);
        bench.playIntoDinIn(fromHex("80 3C 00"));
        QVERIFY(bench.runUntil([&] { return bench.host.board.framingErrors == 2; }, 1s));
        QCOMPARE(asHex(bench.host.received), "90 3C 80 3C 00");
        QCOMPARE(bench.host.lostIn, 2);
        QCOMPARE(bench.host.gaps.at(0), 2);
    }

    void anUrgentByteOvertakesTheQueue() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.send(sysExOfSize(2000));
        bench.runFor(100ms);
        QVERIFY(
            bench.runUntil([&] { return bench.link().out().writeUrgent(Message::clock()); }, 5ms));
        const qsizetype sentAt = bench.dinOut.size();
        QVERIFY(bench.runUntil([&] { return bench.allSent(); }));
        const qsizetype at = bench.dinOut.indexOf(fromHex("F8"));
        QVERIFY(at >= sentAt && at < sentAt + 10);
        QCOMPARE(bench.dinOut.remove(at, 1), sysExOfSize(2000));
    }

    void aCommandSurvivesDamageAndIsCarriedOutOnce() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.toBoard = flipsOneByteIn(40);
        bench.toHost = flipsOneByteIn(80);
        for (int count = 0; count < 30; ++count)
            QVERIFY(bench.command(ports::BoardCommand::stopClock()));
        QCOMPARE(bench.dinOut, fromHex("FC").repeated(30));
        QVERIFY(bench.host.board.badFramesToBoard > 0 && bench.host.board.badFramesToHost > 0);
    }

    void aResetIsNoticed() {
        Bench bench(model());
        QVERIFY(bench.connect());
        bench.board.reset();
        QVERIFY(bench.runUntil([&] { return bench.host.failure.contains("restarted"); }, 1s));
        QVERIFY(bench.connect());
    }

    void damageOnTheWayOutIsCountedAndNeverPlayed() {
        Bench bench(model());
        QVERIFY(bench.connect());
        QByteArray stream; // Each message can be told from any mixture of two.
        for (int count = 0; count < 4000; ++count)
            stream += fromHex("E3") + QByteArray(2, static_cast<char>(count % 128));
        bench.toBoard = flipsOneByteIn(300);
        bench.send(stream);
        QVERIFY(bench.runUntil([&] { return bench.allSent(); }));
        QVERIFY(bench.host.lostOut > 0);
        QCOMPARE(bench.dinOut.size() + bench.host.lostOut, stream.size());
        for (const midi::Event& event : midi::readStream(midi::bytesOf(bench.dinOut))) {
            const midi::Bytes bytes = event.bytes();
            QVERIFY(bytes.size() == 3 && bytes[0] == 0xE3 && bytes[1] == bytes[2]);
        }
    }

    void damageOnTheWayInIsCountedAtItsPlace() {
        Bench bench(model());
        QVERIFY(bench.connect());
        QByteArray stream;
        for (int count = 0; count < 9000; ++count)
            stream += static_cast<char>(count % 251);
        bench.toHost = flipsOneByteIn(500);
        bench.playIntoDinIn(stream);
        const PortLog& host = bench.host;
        QVERIFY(
            bench.runUntil([&] { return host.received.size() + host.lostIn == stream.size(); }));
        std::vector<qsizetype> jumps;
        const midi::Bytes got = midi::bytesOf(host.received);
        for (qsizetype at = 1; at < host.received.size(); ++at) {
            if (got[at] != (got[at - 1] + 1) % 251)
                jumps.push_back(at);
        }
        QVERIFY(jumps.size() > 10);
        QVERIFY(std::ranges::includes(host.gaps, jumps));
    }
};

FIVEPIN_TEST(BridgeTest);

} // namespace fivepin::test

#include "bridge_test.moc"

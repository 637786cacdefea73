#include "bench.h"
#include "midi/stream_reader.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

using namespace std::chrono_literals;

class BridgeTest : public QObject {
    Q_OBJECT

    static QByteArray randomMessages(unsigned seed, qsizetype size) {
        Dice dice(seed);
        QByteArray stream;
        while (stream.size() < size) {
            const Message message = dice.message();
            stream.append(QByteArrayView(message.bytes(), message.size()));
        }
        return stream;
    }

    static Bench::Damage flipsOneByteIn(int count) {
        return [count, dice = Dice(7)](std::uint8_t byte) mutable {
            return static_cast<std::uint8_t>(dice.below(count) == 0 ? byte ^ (1 << dice.below(8))
                                                                    : byte);
        };
    }

private slots:
    void carriesBothDirectionsAtWireSpeed() {
        Bench bench;
        QVERIFY(bench.connect());
        const QByteArray out = randomMessages(8, 15'000);
        const QByteArray in = Dice(9).noise(15'000); // Faults and all.
        bench.send(out);
        bench.playIntoDinIn(in);
        QVERIFY(bench.runUntil(
            [&] { return bench.allSent() && bench.host.received.size() >= in.size(); }));
        QCOMPARE(bench.dinOut, out);
        QCOMPARE(bench.host.received, in);
        QCOMPARE(bench.host.lostIn + bench.host.lostOut, 0);
        const auto took = bench.dinOutTimes.back() - bench.dinOutTimes.front();
        QVERIFY(took * 98 <= out.size() * ports::kDinByteTime * 100);
    }

    void carriesSysExOfAnyLength_data() {
        QTest::addColumn<int>("size");
        for (const int size : {127, 128, 129, 65536})
            QTest::addRow("%d", size) << size;
    }
    void carriesSysExOfAnyLength() {
        QFETCH(int, size);
        Bench bench;
        QVERIFY(bench.connect());
        bench.send(sysExOfSize(size));
        bench.playIntoDinIn(sysExOfSize(size));
        QVERIFY(
            bench.runUntil([&] { return bench.allSent() && bench.host.received.size() >= size; }));
        QCOMPARE(bench.dinOut, sysExOfSize(size));
        QCOMPARE(bench.host.received, sysExOfSize(size));
    }

    void stampsBytesWithTheBoardsOwnTime() {
        Bench bench;
        QVERIFY(bench.connect());
        bench.playIntoDinIn(QByteArray(3000, 1)); // Lets the two clocks settle.
        QVERIFY(bench.runUntil([&] { return bench.host.received.size() == 3000; }));
        // The host reads once a millisecond, so it could not have measured these gaps itself.
        for (std::size_t at = 2900; at < 3000; ++at) {
            const auto gap = bench.host.times[at] - bench.host.times[at - 1];
            QVERIFY(std::chrono::abs(gap - ports::kDinByteTime) <= 24us);
        }
    }

    void saysDrainedOnlyAfterTheLastStopBit() {
        Bench bench;
        QVERIFY(bench.connect());
        for (int size = 3; size < 40; ++size) {
            bench.dinOut.clear();
            bench.send(sysExOfSize(size));
            QVERIFY(bench.runUntil([&] { return bench.allSent(); }));
            QCOMPARE(bench.dinOut.size(), size);
        }
    }

    void releasesNotesWhenTheHostDies() {
        Bench bench;
        QVERIFY(bench.connect());
        bench.send(fromHex("90 3C 64 95 40 64 B5 40 7F"));
        bench.runFor(2s);
        QCOMPARE(asHex(bench.dinOut), "90 3C 64 95 40 64 B5 40 7F");
        bench.killHost();
        QVERIFY(bench.runUntil([&] { return endsSilent(bench.dinOut); }, 1s));
        QVERIFY(bench.connect());
    }

    void leavesNotesAfterAGoodbye() {
        Bench bench;
        QVERIFY(bench.connect());
        bench.send(fromHex("90 3C 64"));
        QVERIFY(bench.runUntil([&] { return bench.allSent(); }));
        bench.link().sayGoodbye();
        bench.runFor(2s);
        QCOMPARE(asHex(bench.dinOut), "90 3C 64");
    }

    void aResetIsNoticed() {
        Bench bench;
        QVERIFY(bench.connect());
        bench.board.reset();
        QVERIFY(bench.runUntil([&] { return bench.host.failure.contains("restarted"); }, 1s));
        QVERIFY(bench.connect());
    }

    void damageOnTheWayOutIsCountedAndNeverPlayed() {
        Bench bench;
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
        Bench bench;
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

#include "midi/stream_reader.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <fivepin/merger.h>

namespace fivepin::test {

class MergerTest : public QObject {
    Q_OBJECT
    using Verdict = Merger<2>::Verdict;

    static QByteArray pass(Merger<2>& merger, std::uint8_t source, const QByteArray& bytes) {
        QByteArray out;
        for (const std::uint8_t byte : midi::bytesOf(bytes)) {
            Verdict verdict = merger.offer(source, byte);
            if (verdict == Verdict::SendStatusFirst) {
                out += static_cast<char>(merger.runningStatus());
                verdict = merger.offer(source, byte);
            }
            if (verdict == Verdict::Send)
                out += static_cast<char>(byte);
        }
        return out;
    }

private slots:
    void aSourceAloneIsUnchanged() {
        Merger<2> merger;
        const QByteArray noise = Dice(20).noise(5000);
        QCOMPARE(pass(merger, 0, noise), noise);
    }

    void restoresRunningStatusAndDropsWhatWouldMislead() {
        Merger<2> merger;
        QByteArray out = pass(merger, 0, fromHex("90 3C 64"));
        out += pass(merger, 1, fromHex("05 F7 C1 05"));
        out += pass(merger, 0, fromHex("3E 64 40"));
        QVERIFY(merger.midMessage());
        merger.abandon();
        out += pass(merger, 1, fromHex("06"));
        out += pass(merger, 0, fromHex("64 F8 80 3C 00"));
        QCOMPARE(asHex(out), "90 3C 64 C1 05 90 3E 64 40 C1 06 F8 80 3C 00");
    }

    void framingAgreesWithTheParser() {
        Framing framing;
        Parser parser;
        ParserSink sink;
        const QByteArray noise = Dice(21).noise(50'000);
        for (const std::uint8_t byte : midi::bytesOf(noise)) {
            framing.feed(byte);
            parser.feed(byte, sink);
            QCOMPARE(framing.midMessage(), parser.midMessage());
        }
    }
};

FIVEPIN_TEST(MergerTest);

} // namespace fivepin::test

#include "merger_test.moc"

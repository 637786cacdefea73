#include "midi/stream_reader.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

class StreamReaderTest : public QObject {
    Q_OBJECT

private slots:
    void theRestOfASysExAfterAGapIsOneEvent() {
        std::vector<midi::Event> events;
        midi::StreamReader reader([&](midi::Event&& event) { events.push_back(std::move(event)); });
        reader.feed(midi::bytesOf(fromHex("F0 01")), {});
        reader.markGap();
        const QByteArray data(100, 1);
        reader.feed(midi::bytesOf(data + '\xF8' + data + '\xF7' + data), {});
        QCOMPARE(events.at(0).kind, midi::EventKind::UnterminatedSysEx);
        QCOMPARE(events.at(2).data.size(), 200);
        QCOMPARE(events.at(4).data.size(), 32);
    }

    void gathersSysExAndStrayBytes() {
        QCOMPARE(outline(eventsOf("3C 64 F0 01 F8 02 F7 F0 03 90 3C 64 3E")),
                 "!3C 64 | F8 | F0 01 02 F7 | !F0 03 | 90 3C 64 | !3E");
    }

    void anEventHasTheTimeOfItsFirstByte() {
        QList<qint64> times;
        midi::StreamReader reader([&](midi::Event&& event) { times += event.time.count(); });
        qint64 now = 0;
        for (const char byte : fromHex("90 3C 64 3E F8 64 F0 01 F7"))
            reader.feed(midi::bytesOf({&byte, 1}), midi::Timestamp(now++));
        QCOMPARE(times, QList<qint64>({0, 4, 3, 6}));
    }

    void aSysExAboveTheLimitComesInFlaggedPieces() {
        std::vector<midi::Event> events;
        midi::StreamReader reader([&](midi::Event&& event) { events.push_back(event); }, 4);
        reader.feed(midi::bytesOf(fromHex("F0 01 02 F7 F0 01 02 03 04 05 F7 F8")), {});
        QCOMPARE(outline(events), "F0 01 02 F7 | !F0 01 02 03 | !04 05 F7 | F8");
    }

    void noByteGoesMissing() {
        const QByteArray stream = Dice(10).noise(100'000);
        qsizetype count = 0;
        for (const midi::Event& event : midi::readStream(midi::bytesOf(stream)))
            count += std::ssize(event.bytes()) - (event.runningStatus ? 1 : 0);
        QCOMPARE(count, stream.size());
    }
};

FIVEPIN_TEST(StreamReaderTest);

} // namespace fivepin::test

#include "stream_reader_test.moc"

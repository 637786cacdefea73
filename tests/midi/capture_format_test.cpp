#include "midi/capture_format.h"
#include "midi/stream_reader.h"
#include "midi/text.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <QBuffer>

namespace fivepin::test {

class CaptureFormatTest : public QObject {
    Q_OBJECT

    struct Content {
        std::vector<midi::Event> events;
        std::optional<midi::capture::Reader::Damage> damage;
        QString portName;
    };

    static Content read(QByteArray bytes) {
        QBuffer buffer(&bytes);
        buffer.open(QIODevice::ReadOnly);
        midi::capture::Reader reader(buffer);
        Content content;
        while (const auto event = reader.next())
            content.events.push_back(*event);
        content.damage = reader.damage();
        content.portName = reader.portName(midi::PortId{1});
        return content;
    }

    static QByteArray write(const std::vector<midi::Event>& events) {
        QByteArray bytes = midi::capture::header(QDateTime::fromMSecsSinceEpoch(1000));
        midi::capture::appendPort(bytes, midi::PortId{1}, "Keys");
        for (const midi::Event& event : events)
            midi::capture::appendEvent(bytes, event);
        return bytes;
    }

    static std::vector<midi::Event> randomEvents(qsizetype size) {
        Dice dice(11);
        std::vector<midi::Event> events = midi::readStream(midi::bytesOf(dice.noise(size)));
        events.push_back(midi::Event::of(midi::EventKind::Lost, "3 bytes: gone"));
        for (midi::Event& event : events) {
            event.port = midi::PortId{1};
            event.time = std::chrono::hours(dice.below(1000)) + midi::Timestamp(dice.below(1000));
            event.direction = dice.below(2) == 0 ? midi::Direction::In : midi::Direction::Out;
        }
        return events;
    }

    static bool beginsWith(const std::vector<midi::Event>& all,
                           const std::vector<midi::Event>& some) {
        return std::ranges::mismatch(some, all).in1 == some.end();
    }

private slots:
    void anImpossibleTimeIsDamage() {
        std::vector<midi::Event> events = eventsOf("F8 FA");
        events[1].time = midi::Timestamp::max();
        const Content content = read(write(events));
        QVERIFY(content.events.size() == 1 && content.damage.has_value());
    }

    void bytesThatDoNotSuitTheirKindAreDamage() {
        using enum midi::EventKind;
        for (const auto& [kind, hex] : {std::pair(SysEx, ""),
                                        {SysEx, "F0"},
                                        {SysEx, "7D F7"},
                                        {UnterminatedSysEx, "7D"},
                                        {CutShort, ""}}) {
            const Content content = read(write({midi::Event::of(kind, fromHex(hex))}));
            QVERIFY2(content.events.empty() && content.damage.has_value(), hex);
        }
    }

    void keepsEveryEvent() {
        const std::vector<midi::Event> events = randomEvents(20'000);
        const Content content = read(write(events));
        QVERIFY(content.events == events);
        QVERIFY(!content.damage);
    }

    /// Captures that users have stored must open for ever.
    void readsVersionOne() {
        const QByteArray stored = "4649564550494E1A0100E803000000000000"          // Header.
                                  "070000000101004B6579735EB8"                    // Port.
                                  "1000000002010060E31600000000000002903C6424AE"  // Event.
                                  "06000000636C617465727BFB"                      // A type to skip.
                                  "1000000002010080841E00000000000101F07DF7FD2E"; // Event.
        const Content content = read(fromHex(stored));
        QVERIFY(!content.damage);
        QCOMPARE(content.portName, "Keys");
        QCOMPARE(outline(content.events), "90 3C 64 | F0 7D F7");
        QCOMPARE(content.events[0].time.count(), 1'500'000);
        QVERIFY(content.events[0].runningStatus);
        QVERIFY(content.events[1].direction == midi::Direction::Out);
    }

    void aFileCutAnywhereKeepsWhatCameBefore() {
        const std::vector<midi::Event> events = randomEvents(30);
        const QByteArray whole = write(events);
        for (qsizetype size = write({}).size(); size < whole.size(); ++size) {
            const Content content = read(whole.left(size));
            QVERIFY(beginsWith(events, content.events));
            QVERIFY(!content.damage || content.damage->onlyTheEnd);
            QCOMPARE(content.damage.has_value(), write(content.events).size() != size);
        }
        QCOMPARE(read(whole.chopped(1)).events.size(), events.size() - 1);
    }

    void damageIsNeverReadAsAnEvent() {
        const std::vector<midi::Event> events = randomEvents(30);
        const QByteArray whole = write(events);
        for (qsizetype at = write({}).size(); at < whole.size(); ++at) {
            QByteArray damaged = whole;
            damaged[at] = static_cast<char>(damaged[at] ^ 0x10);
            const Content content = read(damaged);
            QVERIFY(content.damage);
            QVERIFY(beginsWith(events, content.events));
        }
    }

    void refusesOtherFilesAndLaterVersions() {
        QVERIFY_THROWS_EXCEPTION(Error, read("MThd and so on, and so forth"));
        QVERIFY_THROWS_EXCEPTION(Error, read(write({}).replace(8, 1, "\x02")));
    }
};

FIVEPIN_TEST(CaptureFormatTest);

} // namespace fivepin::test

#include "capture_format_test.moc"

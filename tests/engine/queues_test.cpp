#include "engine/inbox.h"
#include "engine/newsstand.h"
#include "engine/outbox.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <thread>

namespace fivepin::test {

/// Each queue has a limit, and none passes it in silence.
class QueuesTest : public QObject {
    Q_OBJECT

private slots:
    void aFullInboxCountsWhatItDrops() {
        constexpr qint64 kBytes = 300'000;
        engine::Inbox inbox(8);
        const auto put = [&](qint64 from, qint64 to) {
            for (qint64 count = from; count < to; ++count) {
                const auto byte = static_cast<std::uint8_t>(count % 251);
                inbox.put({&byte, 1}, {});
            }
        };
        put(0, 100);
        const std::jthread producer(put, 100, kBytes);
        qint64 position = 0;
        qint64 lost = 0;
        for (engine::Inbox::Piece piece; position < kBytes;) {
            if (!inbox.take(piece))
                continue;
            if (piece.size > 0)
                QCOMPARE(piece.data[0], position % 251);
            position += piece.lost + piece.size;
            lost += piece.lost;
        }
        QCOMPARE(position, kBytes);
        QVERIFY(lost > 0);
    }

    void aFullOutboxReleasesNotesAndCountsWhatItDrops() {
        engine::Outbox outbox;
        const midi::Event note = eventsOf("90 3C 64").at(0);
        qint64 dropped = 0;
        for (std::size_t count = 0; count <= engine::Outbox::kMaxMessages; ++count)
            dropped += outbox.add(note);
        QCOMPARE(dropped, qint64{3} * engine::Outbox::kMaxMessages);
        QVERIFY(outbox.take() == engine::Outbox::Item(engine::Silence::HeldNotes));
        QVERIFY(outbox.take() == engine::Outbox::Item(note));
        QVERIFY(outbox.isEmpty());
    }

    void unreadNewsGivesWayToARowThatCountsIt() {
        int announcements = 0;
        engine::Newsstand stand([&] { ++announcements; }, 2);
        engine::News news;
        news.events = eventsOf("C0 01 02 03");
        stand.add(news);
        stand.add(news);
        QCOMPARE(announcements, 1);
        const engine::News taken = stand.take();
        QVERIFY(outline(taken.events).startsWith("C0 01 | C0 02 | lost 4 messages are not shown"));
        QCOMPARE(taken.lostBytes, 8);
    }
};

FIVEPIN_TEST(QueuesTest);

} // namespace fivepin::test

#include "queues_test.moc"

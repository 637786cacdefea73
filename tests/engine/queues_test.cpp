#include "engine/port/input_queue.h"
#include "engine/port/output_queue.h"
#include "engine/update_queue.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <thread>

namespace fivepin::test {

/// Each queue has a limit, and none passes it in silence.
class QueuesTest : public QObject {
    Q_OBJECT

private slots:
    void aFullInputQueueCountsWhatItDrops() {
        constexpr qint64 kBytes = 300'000;
        engine::InputQueue inputQueue(8);
        const auto put = [&](qint64 from, qint64 to) {
            for (qint64 count = from; count < to; ++count) {
                const auto byte = static_cast<std::uint8_t>(count % 251);
                inputQueue.put({&byte, 1}, {});
            }
        };
        put(0, 100);
        const std::jthread producer(put, 100, kBytes);
        qint64 position = 0;
        qint64 lost = 0;
        for (engine::InputQueue::Piece piece; position < kBytes;) {
            if (!inputQueue.take(piece))
                continue;
            if (piece.size > 0)
                QCOMPARE(piece.data[0], position % 251);
            position += piece.lost + piece.size;
            lost += piece.lost;
        }
        QCOMPARE(position, kBytes);
        QVERIFY(lost > 0);
    }

    void aFullOutputQueueReleasesNotesAndCountsWhatItDrops() {
        engine::OutputQueue outputQueue;
        const midi::Event note = eventsOf("90 3C 64").at(0);
        qint64 dropped = 0;
        for (std::size_t count = 0; count <= engine::OutputQueue::kMaxMessages; ++count)
            dropped += outputQueue.add(note);
        QCOMPARE(dropped, qint64{3} * engine::OutputQueue::kMaxMessages);
        QVERIFY(outputQueue.take() == engine::OutputQueue::Item(engine::Silence::HeldNotes));
        QVERIFY(outputQueue.take() == engine::OutputQueue::Item(note));
        QVERIFY(outputQueue.isEmpty());
    }

    void unreadEventsGiveWayToARowThatCountsThem() {
        int announcements = 0;
        engine::UpdateQueue stand([&] { ++announcements; }, 2);
        engine::EngineUpdate update;
        update.events = eventsOf("C0 01 02 03");
        stand.add(update);
        stand.add(update);
        QCOMPARE(announcements, 1);
        const engine::EngineUpdate taken = stand.take();
        QVERIFY(outline(taken.events).startsWith("C0 01 | C0 02 | lost 4 messages are not shown"));
        QCOMPARE(taken.lostBytes, 8);
    }
};

FIVEPIN_TEST(QueuesTest);

} // namespace fivepin::test

#include "queues_test.moc"

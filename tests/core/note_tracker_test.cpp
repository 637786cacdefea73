#include "midi/stream_reader.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <fivepin/note_list.h>
#include <fivepin/note_tracker.h>

namespace fivepin::test {

class NoteTrackerTest : public QObject {
    Q_OBJECT

    static QByteArray releases(auto& tracker) {
        QByteArray bytes;
        for (Message release; tracker.takeRelease(release);)
            bytes.append(QByteArrayView(release.bytes(), release.size()));
        return bytes;
    }

private slots:
    void releasesOnlyWhatIsDown() {
        NoteTracker tracker;
        for (const auto& event : eventsOf("90 3C 64 3E 64 3C 00 9F 7F 01 B2 40 7F B3 40 7F 40 00"))
            tracker.observe(event.message);
        QStringList found =
            outline(midi::readStream(midi::bytesOf(releases(tracker)))).split(" | ");
        found.sort();
        QCOMPARE(found.join(", "), "80 3E 00, 8F 7F 00, B2 40 00");
        QCOMPARE(releases(tracker), "");
    }

    void silencesAnyStream() {
        Dice dice(4);
        NoteTracker tracker;
        NoteList list;
        QByteArray stream;
        for (int count = 0; count < 20'000; ++count) {
            const Message message = dice.message();
            tracker.observe(message);
            list.observe(message);
            stream.append(QByteArrayView(message.bytes(), message.size()));
        }
        QVERIFY(!endsSilent(stream));
        QVERIFY(endsSilent(stream + releases(tracker)));
        QVERIFY(endsSilent(stream + releases(list)));
        QVERIFY(list.empty());
    }
};

FIVEPIN_TEST(NoteTrackerTest);

} // namespace fivepin::test

#include "note_tracker_test.moc"

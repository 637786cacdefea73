#include "fake_gear.h"
#include "support/songs.h"
#include "support/suite.h"

#include <QDir>
#include <QSemaphore>
#include <QSignalSpy>

namespace fivepin::test {

class RecorderTest : public QObject {
    Q_OBJECT

private slots:
    void aTakeHoldsWhatCameInAndWhatWasPlayedOnceEach() {
        FakeRig rig;
        QVERIFY(rig.open("a", "xy", Thru::On));
        session::Recorder& recorder = rig.session.recorder();
        const QSignalSpy recorded(&recorder, &session::Recorder::recorded);
        recorder.setFolder(scratchFile("takes"));
        recorder.start(Tempo());
        rig.a.play("C0 01");
        WAIT_EQUAL(recorder.messages(), 1);
        rig.session.keyboard().setBend(Value14(0));
        recorder.stop();
        WAIT_EQUAL(recorded.size(), 1);
        const QString take =
            timeline(midi::parseSong(contentOf(recorded[0][0].toString()), "take"));
        QVERIFY2(take.count("C0 01") == 1 && take.count("E0 00 00") == 1, qPrintable(take));
    }

    void aTakeThatCouldNotBeSavedOutlastsTheNext() {
        FakeRig rig;
        session::Recorder& recorder = rig.session.recorder();
        recorder.setFolder(scratchFile("blocked", "a file where the folder should be"));
        for (const int bend : {0, 1}) {
            recorder.stop();
            recorder.start(Tempo());
            rig.session.keyboard().setBend(Value14(bend));
        }
        WAIT_FOR(!rig.warnings.isEmpty());
        QVERIFY(QFile::remove(recorder.folder()));
        recorder.finish();
        QCOMPARE(QDir(recorder.folder()).entryList({"*.mid"}).size(), 2);
    }

    /// The worker is held up for as long as the test likes, as by a slow disk.
    void keysPlayWhileATakeIsBeingWritten() {
        FakeRig rig;
        QVERIFY(rig.open("", "x"));
        session::Recorder& recorder = rig.session.recorder();
        const QSignalSpy recorded(&recorder, &session::Recorder::recorded);
        recorder.setFolder(scratchFile("slow"));
        QSemaphore disk;
        recorder.makeTake(
            [&] {
                disk.tryAcquire(1, kTimeoutMs);
                return std::optional<midi::Event>();
            },
            {}, Tempo());
        recorder.start(Tempo());
        rig.session.keyboard().setBend(Value14(0));
        recorder.stop();
        rig.session.keyboard().setBend(Value14(1));
        WAIT_EQUAL(rig.x.hex(), "E0 00 00 E0 01 00");
        QCOMPARE(recorded.size(), 0);
        disk.release(100);
        WAIT_EQUAL(recorded.size(), 1);
    }
};

FIVEPIN_TEST(RecorderTest);

} // namespace fivepin::test

#include "recorder_test.moc"

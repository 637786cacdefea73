#include "engine/sources/clock_sender.h"
#include "engine/sources/song_player.h"
#include "fake_gear.h"
#include "support/songs.h"
#include "support/suite.h"
#include <QSignalSpy>

namespace fivepin::test {

/// A delta of FF FF 7F is over half an hour, so the song stands still there.
class SongPlayerTest : public QObject {
    Q_OBJECT

    struct Stage : FakeRig {
        explicit Stage(const QByteArrayList& tracks) : player(engine, songOf(tracks)) {
            open("", "a");
        }
        engine::SongPlayer player;
    };

private slots:
    void pausingReleasesAndPlayingOnRestores() {
        Stage stage(
            {"00 C0 05 00 E0 00 50 00 B0 40 7F 00 90 3C 64 FF FF 7F 80 3C 00 00 90 3E 64 01"});
        stage.player.play();
        const QString begun = "C0 05 E0 00 50 B0 40 7F 90 3C 64";
        WAIT_EQUAL(stage.a.hex(), begun);
        stage.player.pause();
        const QString paused = begun + " 80 3C 00 B0 40 00 E0 00 40";
        WAIT_EQUAL(stage.a.hex(), paused);
        const QSignalSpy ended(&stage.player, &engine::SongPlayer::ended);
        stage.player.seek(std::chrono::milliseconds(0x1FFFFF));
        stage.player.play();
        WAIT_EQUAL(stage.a.hex(),
                   paused + " C0 05 B0 40 7F E0 00 50 80 3C 00 90 3E 64 80 3E 00 B0 40 00");
        WAIT_EQUAL(ended.size(), 1);
    }

    void aMutedTrackLosesItsNotesAndNothingElse() {
        Stage stage({"00 C0 05 00 90 3C 64 FF FF 7F", "00 91 40 64 00"});
        stage.player.setSilentTracks({midi::TrackIndex{0}});
        stage.player.play();
        WAIT_EQUAL(stage.a.hex(), "C0 05 91 40 64");
        stage.player.setSilentTracks({midi::TrackIndex{1}});
        WAIT_EQUAL(stage.a.hex(), "C0 05 91 40 64 81 40 00");
    }

    void aTrackGoesToItsOwnOutput() {
        Stage stage({"00 C0 05 00 90 3C 64 FF FF 7F", "00 C1 06 00 91 40 64 FF FF 7F"});
        QVERIFY(stage.open("", "ab"));
        stage.player.setTrackPorts({{midi::TrackIndex{1}, "b"}});
        stage.player.play();
        WAIT_EQUAL(stage.a.hex(), "C0 05 90 3C 64");
        WAIT_FOR(stage.b.hex().contains("91 40 64"));
        stage.player.setTrackPorts({{midi::TrackIndex{1}, "a"}});
        WAIT_FOR(stage.b.hex().contains("81 40 00") && stage.a.hex().contains("C1 06"));
        stage.player.pause();
        WAIT_FOR(endsSilent(stage.a.received()) && endsSilent(stage.b.received()));
    }

    void nothingIsLeftRingingOrFadedOut() {
        Stage stage({"00 B0 40 7F 00 45 7F 00 07 00 00 90 3C 64 FF FF 7F"});
        stage.player.play();
        WAIT_FOR(stage.a.hex().endsWith("90 3C 64"));
        stage.player.setSilentTracks({midi::TrackIndex{0}});
        stage.player.leave();
        WAIT_EQUAL(stage.a.hex().section("90 3C 64 ", 1),
                   "80 3C 00 B0 40 00 B0 40 7F B0 40 00 B0 45 00 B0 07 64");
    }

    void aLoopRepeatsAndTheClockFollowsTheSong() {
        Stage stage({"00 C0 05 00 90 3C 64 7D 80 3C 00 7D"});
        stage.player.setLooping(true);
        stage.player.setClock(true);
        stage.player.setSpeed(4);
        stage.player.play();
        WAIT_FOR(stage.a.received().count('\xFC') >= 2);
        stage.player.pause();
        const QByteArrayList passes = stage.a.received().split('\xFC');
        QVERIFY(passes[1].contains('\xFA') && passes[1].count('\xF8') == 12);
        QVERIFY(stage.a.received().count(fromHex("90 3C 64")) >= 2);

        stage.player.seek(std::chrono::milliseconds(100));
        stage.player.play();
        WAIT_FOR(stage.a.hex().contains("F2 01 00") && stage.a.hex().contains("FB F8"));
    }

    void theClockStartsStopsAndContinuesFromItsPlace() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        engine::ClockSender clock(rig.engine);
        clock.start();
        WAIT_FOR(rig.a.hex().startsWith("FA F8 F8 F8"));
        clock.locate(Value14(16));
        WAIT_FOR(rig.a.hex().contains("F8 FC F2 10 00 FB F8"));

        engine::TapTempo taps;
        const auto tap = [&](int ms) {
            return taps.tap(ports::Clock::time_point(std::chrono::milliseconds(ms)));
        };
        QVERIFY(!tap(0) && tap(390) && tap(800) == Tempo::fromHundredths(15000) && !tap(9000));
    }

    void aQueueWaitsOutTheGapsOfAMidiFile() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        rig.session.transfer().start(
            {{fromHex("F0 01 F7 F0 02 F7 F0 03 F7"),
              {{3, std::chrono::milliseconds(50)}, {6, std::chrono::hours(1)}}}},
            gear(u'a'));
        WAIT_EQUAL(rig.a.hex(), "F0 01 F7 F0 02 F7");
        rig.send("F8");
        WAIT_EQUAL(rig.a.hex(), "F0 01 F7 F0 02 F7 F8");
    }

    void aQueueKeepsItsPaceAndIsDoneOnlyOnceDrained() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        session::FileTransfer& queue = rig.session.transfer();
        const QSignalSpy finished(&queue, &session::FileTransfer::finished);
        const QList<midi::MessageFile> files(32, {sysExOfSize(3750)});
        rig.a.setRoom(119'999);
        queue.start(files, gear(u'a'));
        WAIT_EQUAL(rig.a.received().size(), 119'999);
        QVERIFY(finished.isEmpty() && queue.filesSent() == 31);
        rig.a.setRoom(1'000'000);
        WAIT_EQUAL(finished.size(), 1);
        QCOMPARE(rig.a.received(), sysExOfSize(3750).repeated(32));

        // At this pace it would take a quarter of an hour.
        queue.setPace({engine::BytesPerSecond(100)});
        queue.start({{sysExOfSize(90'000)}}, gear(u'a'));
        WAIT_FOR(rig.a.received().size() > 120'000);
        queue.cancel();
        WAIT_FOR(rig.a.received().endsWith('\xF7'));
        QVERIFY(rig.a.received().size() < 200'000);
    }
};

FIVEPIN_TEST(SongPlayerTest);

} // namespace fivepin::test

#include "song_player_test.moc"

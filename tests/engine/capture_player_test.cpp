#include "engine/sources/capture_player.h"
#include "fake_gear.h"
#include "support/suite.h"
#include <QSignalSpy>

namespace fivepin::test {

class CapturePlayerTest : public QObject {
    Q_OBJECT

    static midi::EventSource sourceOf(std::vector<midi::Event> events) {
        return [all = std::move(events), next = std::size_t{0}]() mutable {
            return next < all.size() ? std::optional(all[next++]) : std::nullopt;
        };
    }

private slots:
    void sendsEachMessageOnceAndReleasesWhatIsLeft() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        std::vector<midi::Event> events = eventsOf("90 3C 64 90 3C 64 F5 FE C0 01");
        events[1].direction = midi::Direction::Out;
        const engine::CapturePlayer player(rig.engine, sourceOf(events));
        QSignalSpy finished(&player, &engine::CapturePlayer::finished);
        WAIT_EQUAL(rig.a.hex(), "90 3C 64 C0 01 80 3C 00");
        WAIT_EQUAL(finished.size(), 1);
        QCOMPARE(finished[0][0], 2);
    }

    void beginsAtOnceWaitsForWhatIsLaterAndStopsSilent() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        std::vector<midi::Event> events = eventsOf("90 3C 64 C0 01");
        events[0].time = std::chrono::hours(1);
        events[1].time = std::chrono::hours(2);
        std::optional<engine::CapturePlayer> player(std::in_place, rig.engine, sourceOf(events));
        WAIT_EQUAL(rig.a.hex(), "90 3C 64");
        player.reset();
        WAIT_EQUAL(rig.a.hex(), "90 3C 64 80 3C 00");
    }
};

FIVEPIN_TEST(CapturePlayerTest);

} // namespace fivepin::test

#include "capture_player_test.moc"

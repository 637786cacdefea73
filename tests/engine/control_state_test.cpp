#include "support/mappings.h"
#include "support/played.h"
#include "support/suite.h"

namespace fivepin::test {

class ControlStateTest : public QObject {
    Q_OBJECT
    using Level = mapping::Level;

    struct One : Played {
        One(const QByteArray& kind, const QByteArray& send, const QByteArray& more = {}) {
            controlState.setMapping(
                mappingOf("{" + more + "'kind': '" + kind + "', 'send': {'type': " + send + "}}"));
        }
        QString at(int level) {
            controlState.set({0}, Level(level));
            return take();
        }
        QString click() {
            controlState.press(0);
            controlState.release(0);
            return take();
        }
    };

private slots:
    void eachTypeIsSent() {
        QCOMPARE(One("fader", "'cc14', 'number': 1").at(130), "B0 01 01 B0 21 02");
        QCOMPARE(One("fader", "'rpn', 'number': 0, 'bits': 7").at(12),
                 "B0 65 00 B0 64 00 B0 06 0C");
        QCOMPARE(One("knob", "'pitch_bend', 'channel': 2").at(16383), "E1 7F 7F");
        QCOMPARE(One("knob", "'key_pressure', 'number': 'C4'").at(5), "A0 3C 05");
        QCOMPARE(One("knob", "'program', 'bank': 2").at(5), "B0 00 00 B0 20 02 C0 05");
        QCOMPARE(One("button", "'cc', 'number': 9, 'max': 99, 'invert': true").click(),
                 "B0 09 00 B0 09 63");
        QCOMPARE(One("button", "'transport', 'action': 'mmc_play'").click(), "F0 7F 7F 06 02 F7");
        QCOMPARE(One("pad", "'note', 'number': 36").click(), "90 24 7F 80 24 00");
    }

    void aLargeOrQuickTurnLosesNoStep() {
        One jog("encoder", "'cc', 'number': 16, 'relative': 'sign_magnitude'",
                "'acceleration': true,");
        const auto now = engine::ControlState::Clock::now();
        jog.controlState.turn(0, -32, now);
        QCOMPARE(jog.take(), "B0 10 4F B0 10 4F B0 10 42");
        jog.controlState.turn(0, 1, now + std::chrono::milliseconds(5));
        QCOMPARE(jog.take(), "B0 10 06");
    }

    void aLatchedNoteEndsWithItsToggle() {
        One drone("toggle", "'note', 'number': 36");
        QCOMPARE(drone.click(), "90 24 7F");
        drone.keyboard.setChannel(Channel::fromNumber(2));
        QCOMPARE(drone.click(), "80 24 00 91 24 7F");
        drone.controlState.setMapping({});
        QCOMPARE(drone.take(), "81 24 00");
    }

    void aControlFollowsAndSendsNothing() {
        One volume("fader", "'cc', 'number': 7");
        volume.at(10);
        mapping::Activity heard;
        heard.levels[volume.controlState.encoder({0}).address()] = Level(99);
        volume.controlState.follow(heard);
        QCOMPARE(volume.controlState.level({0}).value(), 99);
        QCOMPARE(volume.take(), "");
    }

    void aSnapshotIsResentEvenIfNothingMoved() {
        One volume("fader", "'cc', 'number': 7");
        volume.at(10);
        volume.controlState.setMapping(volume.controlState.withSnapshot("Verse"));
        volume.at(20);
        volume.controlState.recall("Verse");
        volume.controlState.recall("Verse");
        QCOMPARE(volume.take(), "B0 07 0A B0 07 0A");
    }
};

FIVEPIN_TEST(ControlStateTest);

} // namespace fivepin::test

#include "control_state_test.moc"

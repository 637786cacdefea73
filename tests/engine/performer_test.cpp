#include "support/played.h"
#include "support/suite.h"

namespace fivepin::test {

class PerformerTest : public QObject {
    Q_OBJECT
    using Finger = engine::Finger;
    static constexpr Finger kKey{Finger::Kind::ComputerKey, 1};
    static constexpr Finger kMouse{Finger::Kind::Piano};

private slots:
    void aNoteEndsOnTheChannelWhereItBegan() {
        Played played;
        played.performer.press(kKey, Note(60), Value7(0));
        played.performer.setChannel(Channel::fromNumber(2));
        played.performer.release(kKey);
        QCOMPARE(played.take(), "90 3C 01 80 3C 00");
    }

    void pedalAndBendFollowTheChannel() {
        Played played;
        played.performer.setPedal(engine::Pedal::Sustain, true);
        played.performer.setBend(Value14(0));
        played.take();
        played.performer.setChannel(Channel::fromNumber(2));
        QCOMPARE(played.take(), "B0 40 00 E0 00 40 B1 40 7F E1 00 00");
    }

    void twoFingersOnOneNoteMakeOneNote() {
        Played played;
        played.performer.press(kKey, Note(60), Value7(100));
        played.performer.press(kMouse, Note(60), Value7(50));
        played.performer.release(kKey);
        QCOMPARE(played.take(), "90 3C 64");
        played.performer.release(kMouse);
        QCOMPARE(played.take(), "80 3C 00");
    }

    void holdKeepsAKeyUntilItIsStruckAgain() {
        Played played;
        played.performer.press(kKey, Note(60), Value7(100));
        played.performer.setHold(true);
        played.performer.press(kKey, Note(62), Value7(100));
        played.performer.releaseAll(Finger::Kind::ComputerKey);
        QCOMPARE(played.take(), "90 3C 64 90 3E 64");
        played.performer.press(kMouse, Note(60), Value7(100));
        QCOMPARE(played.take(), "80 3C 00");
        played.performer.setHold(false);
        QCOMPARE(played.take(), "80 3E 00");
    }

    void aKeyTransposedOutOfRangeIsSilent() {
        Played played;
        played.performer.setTransposition(5);
        played.performer.press(kKey, Note(60), Value7(100));
        played.performer.press(kMouse, Note(125), Value7(100));
        played.performer.setTransposition(0);
        played.performer.release(kMouse);
        played.performer.release(kKey);
        QCOMPARE(played.take(), "90 41 64 80 41 00");
    }

    void everyNoteEndsWhateverIsDone() {
        Dice dice(13);
        Played played;
        engine::Performer& performer = played.performer;
        for (int step = 0; step < 5000; ++step) {
            const Finger finger{Finger::Kind::ComputerKey,
                                static_cast<std::uint32_t>(dice.below(6))};
            switch (dice.below(5)) {
            case 0: performer.release(finger); break;
            case 1: performer.setChannel(Channel::fromIndex(dice.below(16))); break;
            case 2: performer.setPedal(engine::Pedal::Sustain, dice.below(2) == 0); break;
            default: performer.press(finger, Note(dice.below(4)), Value7(dice.below(128)));
            }
            if (step % 50 == 0) {
                performer.releaseAll(Finger::Kind::ComputerKey);
                performer.setPedal(engine::Pedal::Sustain, false);
                QVERIFY(endsSilent(std::exchange(played.bytes, {})));
            }
        }
    }
};

FIVEPIN_TEST(PerformerTest);

} // namespace fivepin::test

#include "performer_test.moc"

#include "fake_gear.h"
#include "support/suite.h"
#include <QSignalSpy>

namespace fivepin::test {

class EngineTest : public QObject {
    Q_OBJECT
    using State = engine::PortStatus::State;

private slots:
    void sendsToEveryOutputAndLogsEach() {
        FakeRig rig;
        QVERIFY(rig.open("a", "bc"));
        rig.send("90 3C 64");
        WAIT_EQUAL(rig.log(), "90 3C 64 | 90 3C 64");
        QCOMPARE(rig.a.hex() + '/' + rig.b.hex() + '/' + rig.c.hex(), "/90 3C 64/90 3C 64");
    }

    void mergesInputsWithoutSplittingAMessage() {
        FakeRig rig;
        QVERIFY(rig.open("ab", "c", Thru::On));
        rig.a.play("90 3C");
        rig.b.play("C1 05");
        WAIT_EQUAL(rig.c.hex(), "C1 05");
        rig.a.play("64 3C 00 F4 F0 01 F7");
        WAIT_EQUAL(rig.c.hex(), "C1 05 90 3C 64 90 3C 00 F0 01 F7");
    }

    void thruNeverEchoesToTheSameDevice() {
        FakeRig rig;
        QVERIFY(rig.open("a", "ab", Thru::On));
        rig.a.play("B0 07 01");
        WAIT_EQUAL(rig.b.hex(), "B0 07 01");
        rig.send("F6");
        WAIT_EQUAL(rig.a.hex(), "F6");
    }

    void aClosedOutputGetsItsNoteOffs() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        rig.send("90 3C 64 B0 40 7F");
        QVERIFY(rig.open("", "b"));
        WAIT_EQUAL(rig.a.hex(), "90 3C 64 B0 40 7F 80 3C 00 B0 40 00");
    }

    void stoppingReleasesNotesUnlessToldNotTo() {
        for (const auto ending : {engine::Ending::ReleaseNotes, engine::Ending::LeaveNotes}) {
            FakeRig rig;
            QVERIFY(rig.open("", "a"));
            rig.send("90 3C 64");
            QVERIFY(rig.engine.stop(ending));
            QCOMPARE(rig.a.hex(),
                     ending == engine::Ending::LeaveNotes ? "90 3C 64" : "90 3C 64 80 3C 00");
        }
    }

    void aBrokenInputHasItsNotesReleased_data() {
        QTest::addColumn<QString>("how");
        for (const char* how :
             {"unplugged", "closed", "thru off", "bytes lost", "cut short", "sensing stops"})
            QTest::newRow(how) << how;
    }
    void aBrokenInputHasItsNotesReleased() {
        QFETCH(QString, how);
        FakeRig rig;
        QVERIFY(rig.open("a", "b", Thru::On));
        rig.send("91 30 64"); // Not the input's, so it sounds on.
        WAIT_EQUAL(rig.b.hex(), "91 30 64");
        rig.a.play("90 3C 64");
        WAIT_EQUAL(rig.b.hex(), "91 30 64 90 3C 64");
        if (how == u"unplugged")
            rig.a.setPlugged(false);
        else if (how == u"cut short" || how == u"sensing stops")
            rig.a.play(how == u"cut short" ? "80 3C F4" : "FE");
        else if (how == u"bytes lost")
            rig.a.loseInput(2);
        else
            QVERIFY(how == u"closed" ? rig.open("", "b", Thru::On) : rig.open("a", "b"));
        WAIT_EQUAL(rig.b.hex().remove(" FE"), "91 30 64 90 3C 64 80 3C 00");
    }

    void bytesOnEitherSideOfAGapNeverJoin() {
        FakeRig rig;
        QVERIFY(rig.open("a", ""));
        rig.a.play("90 3C");
        rig.a.loseInput(3);
        rig.a.play("64 F6");
        WAIT_EQUAL(rig.log(), "!90 3C | lost 3 bytes: dropped | !64 | F6");
    }

    void bytesThatWaitInVainAreShown() {
        FakeRig rig;
        QVERIFY(rig.open("a", ""));
        rig.a.play("3C 64");
        WAIT_EQUAL(rig.log(), "!3C 64");
        rig.a.play("F0 01");
        WAIT_EQUAL(rig.log(), "!3C 64 | !F0 01");
    }

    void aLostOutputCountsItsLossAndComesBackSilent() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        rig.send("92 3C 64");
        WAIT_EQUAL(rig.a.hex(), "92 3C 64");
        rig.a.setPlugged(false);
        WAIT_FOR(rig.latest().ports().at(0).state == State::Lost);
        rig.send("82 3C 00");
        WAIT_EQUAL(rig.log(), "92 3C 64 | lost 3 bytes: the port is not connected");
        QCOMPARE(rig.latest().lostBytes(), 3);
        rig.a.setPlugged(true);
        WAIT_EQUAL(rig.a.hex(), "92 3C 64 82 3C 00");
    }

    void aReleaseThatMayHaveGoneDownWithThePortIsRepeated() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        rig.send("B0 40 7F B0 40 00");
        QString expected = "B0 40 7F B0 40 00";
        for (int replug = 0; replug < 2; ++replug) {
            WAIT_EQUAL(rig.a.hex(), expected);
            rig.a.setPlugged(false);
            WAIT_FOR(rig.latest().ports().at(0).state == State::Lost);
            rig.a.setPlugged(true);
            expected += " B0 40 00";
        }
        WAIT_EQUAL(rig.a.hex(), expected);
    }

    void quittingWithANoteOnALostPortSaysSo() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        rig.send("90 3C 64");
        WAIT_EQUAL(rig.a.hex(), "90 3C 64");
        rig.a.setPlugged(false);
        WAIT_FOR(rig.latest().ports().at(0).state == State::Lost);
        rig.engine.stop(engine::Ending::ReleaseNotes);
        QVERIFY(rig.log().contains("may still be sounding"));
    }

    void aLiveClockOvertakesABacklogButContinueWaitsForItsPosition() {
        FakeRig rig;
        QVERIFY(rig.open("a", "b", Thru::On));
        rig.b.setRoom(2);
        rig.a.play("F0 01 02 03 F7 90 3C 64 F8 F2 00 01 FB");
        WAIT_EQUAL(rig.b.hex(), "F0 01 F8");
        WAIT_EQUAL(rig.latest().backlogs().empty() ? 0 : rig.session.backlogs()[0].bytes, 10);
        rig.b.setRoom(100);
        WAIT_EQUAL(rig.b.hex(), "F0 01 F8 02 03 F7 90 3C 64 F2 00 01 FB");
        WAIT_FOR(rig.latest().backlogs().empty());
    }

    void aMissingPortOpensWhenItAppears() {
        FakeRig rig;
        rig.a.setPlugged(false);
        rig.engine.apply(FakeRig::setup("a", "", Thru::Off));
        WAIT_FOR(!rig.latest().ports().empty() && rig.latest().ports()[0].state == State::Missing);
        rig.a.setPlugged(true);
        WAIT_FOR(rig.latest().ports()[0].state == State::Ready);
    }

    void aStalledOutputHoldsUpNoOther() {
        FakeRig rig;
        QVERIFY(rig.open("", "ab"));
        QSignalSpy allSent(&rig.engine, &engine::Engine::allSent);
        rig.a.setRoom(0);
        rig.send("C0 01");
        rig.engine.askWhenSent(midi::SourceKind::Send);
        WAIT_EQUAL(rig.b.hex(), "C0 01");
        QCOMPARE(allSent.size(), 0);
        rig.a.setRoom(2);
        WAIT_EQUAL(allSent.size(), 1);
        QCOMPARE(rig.a.hex(), "C0 01");
    }

    void panicOvertakesABacklogAndCountsIt() {
        FakeRig rig;
        QVERIFY(rig.open("", "a"));
        rig.a.setRoom(7);
        rig.send("90 3C 64" + sysExOfSize(1000).repeated(2).toHex());
        WAIT_EQUAL(rig.a.hex(), "90 3C 64 F0 7D 02 03");
        rig.engine.panic();
        WAIT_EQUAL(rig.latest().lostBytes(), 1995);
        rig.a.setRoom(1000);
        WAIT_FOR(rig.a.hex().endsWith("BF 40 00 BF 7B 00 BF 78 00"));
        QVERIFY(rig.a.hex().startsWith("90 3C 64 F0 7D 02 03 F7 80 3C 00 B0 40 00"));
    }

    void noChangeOfSetUpLeavesANoteStuck() {
        for (unsigned seed = 0; seed < 20; ++seed) {
            Dice dice(seed);
            FakeRig rig;
            const auto some = [&] { return QString("abc").mid(dice.below(3), dice.below(4)); };
            for (int step = 0; step < 12; ++step) {
                QVERIFY(rig.open(some(), some(), static_cast<Thru>(dice.below(2))));
                for (FakeGear* device : {&rig.a, &rig.b, &rig.c})
                    device->play(dice.noise(30).toHex() + "90 3C 64");
                rig.send(asHex(Message::noteOn({}, Note(dice.below(128)), Value7(1))).toLatin1());
            }
            rig.engine.stop(engine::Ending::ReleaseNotes);
            for (FakeGear* device : {&rig.a, &rig.b, &rig.c})
                QVERIFY2(endsSilent(device->received()), qPrintable(QString::number(seed)));
        }
    }
};

FIVEPIN_TEST(EngineTest);

} // namespace fivepin::test

#include "engine_test.moc"

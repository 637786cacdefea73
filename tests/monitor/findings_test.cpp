#include "monitor/findings/finding_text.h"
#include "support/suite.h"
#include "take.h"

namespace fivepin::test {

class FindingsTest : public QObject {
    Q_OBJECT

    using Ms = std::chrono::milliseconds;

    /// "stuck_note@3" for each.
    static QString found(const Take& take) {
        QStringList all;
        for (const auto& [key, finding] : take.diagnostics.findings().all())
            all += monitor::describe(finding, {}).id + ('@' + QString::number(finding.number));
        return all.join(u' ');
    }
    static QString words(const Take& take) {
        QStringList all;
        for (const auto& [key, finding] : take.diagnostics.findings().all())
            all += monitor::describe(finding, {}).what;
        return all.join(u' ');
    }
    static QString wordsFor(const QByteArray& hex) {
        Take take;
        take.play(hex);
        return words(take);
    }

private slots:
    void brokenMessagesAreLinkedToTheirRows() {
        Take take;
        take.play("3C F6 90 3C F6 F0 01 F6 F0 41 10 42 12 40 00 7F 00 40 F7 F7");
        QCOMPARE(found(take), "stray_bytes@0 cut_short@2 unterminated_sysex@4 bad_checksum@6");
        QVERIFY(words(take).contains("The first of 2."));
        QVERIFY(words(take).contains("has the checksum 40, and needs 41"));
    }

    void aWrongChecksumThatIsPassedOnIsOneFinding() {
        Take take;
        take.play("F0 41 10 42 12 40 00 7F 00 40 F7");
        take.play("F0 41 10 42 12 40 00 7F 00 40 F7 F0 41 10 42 12 40 00 7F 00 00 F7", {},
                  Take::kRack);
        QCOMPARE(found(take), "bad_checksum@0 bad_checksum@2");
    }

    void aNoteIsStuckOnlyUntilItIsReleased() {
        Take take;
        take.play("90 3C 64 90 3E 64 99 24 64 90 3C 00 81 3E 00");
        take.diagnostics.checkNotes(take.decoder, std::chrono::seconds(19));
        QCOMPARE(found(take), "");
        take.diagnostics.checkNotes(take.decoder, std::chrono::seconds(21));
        QCOMPARE(found(take), "stuck_note@1");
        QCOMPARE(words(take), "D4 (62) on channel 1 was never released.");
        take.play("B0 7B 00");
        QVERIFY(!take.diagnostics.checkNotes(take.decoder, std::nullopt));
        QCOMPARE(found(take), "");
    }

    void anEncoderIsKnownWithItsMode() {
        const auto mode = [](const QByteArray& steps) {
            return wordsFor("B0" + steps.repeated(20))
                .section("is a relative encoder, most likely in ", 1);
        };
        QCOMPARE(mode("10 01 10 7F"), "two's complement.");
        QCOMPARE(mode("10 41 10 3F"), "binary offset.");
        QCOMPARE(mode("10 01 10 41"), "sign and magnitude.");
        QCOMPARE(mode("10 01 10 01 10 03 10 7F 10 7F 10 7D"), "two's complement.");
        QCOMPARE(mode("10 01 10 04 10 04 10 06 10 06 10 7C 10 7C 10 79"), "two's complement.");
        QVERIFY(wordsFor("B0 01 05" + QByteArray("21 41 21 3F").repeated(9)).contains("offset"));
        QVERIFY(wordsFor("B0" + QByteArray("10 41").repeated(20)).contains("looks like"));
    }

    void aNoisyPotentiometerIsKnown() {
        QCOMPARE(wordsFor("B1" + QByteArray("07 50 07 51 07 50 07 4F").repeated(10)),
                 "Channel Volume (7) on channel 2 jitters between 79 and 81.");
        QCOMPARE(wordsFor("B0" + QByteArray("07 3F 07 40").repeated(20)),
                 "Channel Volume (7) on channel 1 jitters between 63 and 64.");
        QVERIFY(wordsFor("E0" + QByteArray("7E 3F 03 40").repeated(20)).contains("8190 and 8195"));
    }

    void sweepsButtonsAndVibratoAreNoFindings() {
        QByteArray hex = "B0" + QByteArray("40 7F 40 00 50 7F").repeated(50);
        for (int step = 0; step < 2000; ++step) {
            const auto wave = [step](int size) { return std::abs(step % (2 * size) - size); };
            hex +=
                asHex(Message::controlChange({}, Controller(7), Value7(wave(127)))).toLatin1() +
                asHex(Message::controlChange({}, Controller(1), Value7(61 + wave(6)))).toLatin1();
        }
        QCOMPARE(wordsFor(hex), "");
    }

    void aButtonOnTheNumberOfAFineHalfIsNoJitter() {
        QCOMPARE(wordsFor("B0 01 50" + QByteArray("21 7F 21 00").repeated(30)), "");
    }

    void selectorsAndRepeatedSettingsAreNoFindings() {
        QCOMPARE(wordsFor("B0" + QByteArray("14 00 14 01 14 02 14 01").repeated(20)), "");
        QCOMPARE(wordsFor(QByteArray("B0 0A 3F C0 01").repeated(30)), "");
    }

    void aSongGetsNoAdviceAboutHardware() {
        Take take;
        take.diagnostics.expectSong();
        take.play("E0" + QByteArray("7E 3F 03 40").repeated(20));
        QCOMPARE(found(take), "");
        QCOMPARE(wordsFor("90 3C 64 E0" + QByteArray("7E 3F 03 40").repeated(20)), "");
    }

    void fineHalvesThatComeFirstAreNamed() {
        QCOMPARE(wordsFor("B0 27 7E 07 3F 27 7F 07 3F 27 00 07 40 27 7F 07 3F"),
                 "Channel Volume (7) on channel 1 sends its fine half first: CC 39 (LSB), then CC "
                 "7 (MSB).");
    }

    void aDrumOnAnyRhythmPartIsNeverStuck() {
        Take take;
        take.play("F0 41 10 42 12 40 1A 15 02 0F F7 CA 19 9A 24 64 F0 41 10 42 12 40 10 15 00 1B "
                  "F7 99 3C 64");
        take.diagnostics.checkNotes(take.decoder, std::nullopt);
        QCOMPARE(words(take), "C4 (60) on channel 10 was never released.");
    }

    void printedTextIsNamedAndNothingElseIsBlamed() {
        Take take;
        for (int value = 0; value < 20; ++value)
            take.play(
                fromHex("B0 07").append(static_cast<char>(value)).append("Pot: 0\r\n").toHex(),
                Ms(1));
        QCOMPARE(found(take), "printed_text@1");

        Take booting;
        booting.play("90 3C 64 90 3C 00" + bootText().toHex() + "90 3E 64 90 3E 00", Ms(1));
        booting.diagnostics.checkNotes(booting.decoder, std::nullopt);
        QCOMPARE(found(booting), "printed_text@2");
        QVERIFY(words(booting).contains("boot text"));
    }

    void aClockIsUnsteadyOnlyIfItStaysSo() {
        Take take;
        take.play(QByteArray("F8").repeated(200), Ms(20));
        take.play(QByteArray("F8").repeated(200), Ms(35));
        take.play("F8", Ms(90));
        take.play(QByteArray("F8").repeated(200), Ms(35));
        QCOMPARE(found(take), "");
        for (int tick = 0; tick < 200; ++tick)
            take.play("F8", Ms(tick % 2 == 0 ? 15 : 25));
        QVERIFY(words(take).startsWith("The clock is unsteady"));
    }

    void aLoopIsKnownButThruAndALoopbackCableAreNone() {
        Take take;
        for (int round = 0; round < 100; ++round) {
            take.play("90 3C 64", Ms(60));
            take.play("90 3C 64", Ms(0), Take::kRack);
            take.play("C0 01", Ms(60), Take::kRack);
            take.play("C0 01", Ms(1));
        }
        QCOMPARE(found(take), "");
        for (int round = 0; round < 40; ++round) {
            take.play("90 3C 64", Ms(2), Take::kRack);
            take.play("90 3C 64", Ms(2));
        }
        QVERIFY(words(take).contains("feedback loop: Note On C4"));
    }

    void aBusyLineIsKnownButAPanicAndADumpAreNone() {
        Take take;
        take.play(QByteArray("80 3C 00").repeated(600), Ms(1));
        take.play(sysExOfSize(20'000).toHex() + "C0 01", Ms(2000));
        QCOMPARE(found(take), "");
        take.play(QByteArray("80 3C 00").repeated(3000), Ms(1));
        QCOMPARE(words(take), "A DIN cable is near saturation: the traffic filled 96% of it.");
    }

    void aBusySecondIsKnownEvenIfSilenceFollows() {
        Take take;
        take.play("C0 01", Ms(10));
        take.now += Ms(500);
        take.play(QByteArray("80 3C 00").repeated(950), Ms(1));
        QVERIFY(found(take).startsWith("busy_line"));
    }

    void thereIsALimitAndItShows() {
        Take take;
        for (int note = 0; note < 128; ++note)
            take.play(asHex(Message::noteOn({}, Note(note), Value7(1))).toLatin1());
        take.diagnostics.checkNotes(take.decoder, std::nullopt);
        QCOMPARE(std::ssize(take.diagnostics.findings().all()), monitor::Findings::kMostOfAKind);
        QVERIFY(take.diagnostics.findings().isCutOff());
    }
};

FIVEPIN_TEST(FindingsTest);

} // namespace fivepin::test

#include "findings_test.moc"

#include "midi/sysex/sysex.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

class SysExTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhatItIs_data() {
        QTest::addColumn<QString>("text");
        const auto row = [](const char* hex, const char* text) { QTest::newRow(hex) << text; };
        row("F0 42 30 F7", "Korg");
        row("F0 00 20 29 01 F7", "Focusrite / Novation");
        row("F0 00 7F 7F F7", "Manufacturer 00 7F 7F");
        row("F0 00 20 F7", "");
        row("F0 7E 7F 06 01 F7", "Identity Request");
        row("F0 7E 10 06 02 41 42 00 00 07 01 02 03 04 F7",
            "Identity Reply: Roland, family 42 00, model 00 07, version 01 02 03 04, device 16");
        row("F0 7E 7F 09 01 F7", "GM System On");
        row("F0 7E 7F 09 02 F7", "GM System Off");
        row("F0 7F 7F 04 01 7F 7F F7", "Master Volume 16383 (100%)");
        row("F0 7F 7F 04 03 00 60 F7", "Master Fine Tuning +50.0 cents");
        row("F0 7F 7F 04 04 00 34 F7", "Master Coarse Tuning -12 semitones");
        row("F0 7F 7F 06 02 F7", "MMC Play");
        row("F0 7F 7F 06 44 06 01 61 02 03 04 00 F7", "MMC Locate 01:02:03:04 at 30 fps");
        row("F0 7F 7F 01 01 17 3B 3B 17 F7", "Full Time Code 23:59:59:23 at 24 fps");
        row("F0 41 10 42 12 40 00 7F 00 41 F7", "GS Reset, checksum right");
        row("F0 43 10 4C 00 00 7E 00 F7", "XG System On");
        row("F0 41 10 42 12 40 01 30 0F 00 F7", "Roland Data Set, model 42, checksum right");
        row("F0 41 10 00 00 3A 11 01 00 00 00 00 00 00 10 70 F7",
            "Wrong checksum 70, should be 6F: Roland Data Request, model 00 00 3A");
        row("F0 41 36 00 23 20 01 05 40 F7", "Roland"); // An Alpha Juno has no checksum.
    }
    void saysWhatItIs() {
        QFETCH(QString, text);
        QCOMPARE(midi::sysex::summary(midi::bytesOf(fromHex(QTest::currentDataTag()))), text);
    }

    void aResetWithAWrongChecksumResetsNothing() {
        QVERIFY(midi::sysex::isReset(midi::bytesOf(fromHex("F0 41 10 42 12 40 00 7F 00 41 F7"))));
        QVERIFY(!midi::sysex::isReset(midi::bytesOf(fromHex("F0 41 10 42 12 40 00 7F 00 42 F7"))));
    }

    void shortAndOddMessagesAreStillNamed() {
        Dice dice(5);
        const QByteArray ids = fromHex("41 43 7E 7F");
        const QByteArray likely = fromHex("00 00 01 02 04 06 09 11 12 44 7F");
        for (int round = 0; round < 20'000; ++round) {
            QByteArray message = fromHex("F0") + ids.at(dice.below(4));
            for (int count = dice.below(12); count > 0; --count)
                message += likely.at(dice.below(11));
            message += fromHex(round % 8 == 0 ? "" : "F7");
            QVERIFY2(!midi::sysex::summary(midi::bytesOf(message)).isEmpty(), message.toHex());
        }
    }
};

FIVEPIN_TEST(SysExTest);

} // namespace fivepin::test

#include "sysex_test.moc"

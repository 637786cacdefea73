#include "midi/json_line.h"
#include "midi/message_file.h"
#include "midi/sysex/sysex.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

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
        row("F0 41 10 42 12 40 01 30 04 0B F7", "GS Reverb Macro = Hall 2, checksum right");
        row("F0 41 10 42 12 40 1A 15 02 0F F7",
            "GS part 11 Use for Rhythm Part = drum map 2, checksum right");
        row("F0 41 10 42 12 40 7F 30 11 00 F7", "Roland Data Set, model 42, checksum right");
        row("F0 41 10 01 05 07 12 7F 00 00 01 01 00 F7",
            "Wrong checksum 00, should be 7F: Roland Data Set, model 01 05 07");
        row("F0 43 10 4C 08 02 0B 50 F7", "XG part 3 Volume = 80");
        row("F0 43 00 4C 00 01 08 02 0B 50 1A F7",
            "Yamaha XG Bulk Dump, address 08 02 0B, checksum right");
        row("F0 43 00 4C 00 01 08 02 0B 50 1B F7",
            "Wrong checksum 1B, should be 1A: Yamaha XG Bulk Dump, address 08 02 0B");
        row("F0 7E 06 02 3E 0E 00 0B 00 32 2E 33 33 F7",
            "Identity Reply: Waldorf, family 0E 00, model 0B 00, version 32 2E 33 33, with no "
            "device ID");
        row("F0 00 00 66 14 12 3A 42 61 73 73 F7",
            "Mackie Control Display, line 2, column 3: \"Bass\"");
        row("F0 00 00 66 14 01 41 42 43 31 32 33 34 01 02 03 04 F7",
            "Mackie Control Host Connection Query, serial number \"ABC1234\"");
        row("F0 7F 7F 08 02 00 01 45 45 40 00 F7",
            "Single Note Tuning Change: program 0, key 69 to note 69 + 50.0 cents");
        row("F0 7E 00 01 05 00 10 14 31 01 68 07 00 00 00 00 00 00 00 7F F7",
            "Sample Dump Header: sample 5, 16 bits, 44099 Hz, 1000 words, device 0");
        row("F0 7F 7F 08 02 00 01 45 7F 7F 7F F7",
            "Single Note Tuning Change: program 0, key 69 unchanged");
        row("F0 7E 7F 0D 70 02 01 00 00 00 7F 7F 7F 7F F7",
            "MIDI-CI Discovery, from 0000001 to all");
        row("F0 41 10 00 00 3A 11 01 00 00 00 00 00 00 10 70 F7",
            "Wrong checksum 70, should be 6F: Roland Data Request, model 00 00 3A");
        row("F0 41 36 00 23 20 01 05 40 F7", "Roland"); // An Alpha Juno has no checksum.
    }
    void saysWhatItIs() {
        QFETCH(QString, text);
        QCOMPARE(midi::sysex::summary(midi::bytesOf(fromHex(QTest::currentDataTag()))), text);
    }

    void aDx7DumpShowsItsVoicesAndIsChecked() {
        const auto dump = [](const char* header, const QByteArray& voices, int error) {
            const int sum = std::accumulate(voices.begin(), voices.end(), 0);
            return fromHex(header) + voices + static_cast<char>((error - sum) & 0x7F) + '\xF7';
        };
        const QByteArray voice = QByteArray(145, 3) + "E.PIANO 1 ";
        QCOMPARE(midi::sysex::summary(midi::bytesOf(dump("F0 43 00 00 01 1B", voice, 0))),
                 "Yamaha DX7 voice \"E.PIANO 1\", checksum right");
        const QByteArray bank = (QByteArray(118, 3) + "BRASS   1 ").repeated(32);
        for (const int error : {0, 1}) {
            const auto event =
                midi::Event::of(midi::EventKind::SysEx, dump("F0 43 05 09 20 00", bank, error));
            const QJsonObject line = QJsonDocument::fromJson(midi::jsonLine(event, {})).object();
            QCOMPARE(line["checksum_ok"], QJsonValue(error == 0));
            QCOMPARE(line["voices"].toArray().at(31), QJsonValue("BRASS   1"));
            QCOMPARE(midi::surveyFile("bank", event.data).checksumWarning.isEmpty(), error == 0);
        }
    }

    void aSamplePacketIsChecked() {
        QByteArray packet = fromHex("F0 7E 00 02 07") + QByteArray(120, 0x55) + fromHex("7B F7");
        QCOMPARE(midi::sysex::summary(midi::bytesOf(packet)),
                 "Sample Data Packet 7, device 0, checksum right");
        packet[50] = 0x54;
        QVERIFY(midi::sysex::decode(midi::bytesOf(packet)).hasWrongChecksum());
    }

    void aResetWithAWrongChecksumResetsNothing() {
        QVERIFY(midi::sysex::isReset(midi::bytesOf(fromHex("F0 41 10 42 12 40 00 7F 00 41 F7"))));
        QVERIFY(!midi::sysex::isReset(midi::bytesOf(fromHex("F0 41 10 42 12 40 00 7F 00 42 F7"))));
    }

    void shortAndOddMessagesAreStillNamed() {
        Dice dice(5);
        const QByteArrayList ids{"41", "41 10 42 12 40", "43", "43 10 4C", "7E",
                                 "7F", "00 00 66 14"};
        const QByteArray likely = fromHex("00 00 01 02 04 06 08 09 0D 11 12 44 7F");
        for (int round = 0; round < 20'000; ++round) {
            QByteArray message = fromHex("F0" + ids.at(dice.below(7)));
            for (int count = dice.below(12); count > 0; --count)
                message += likely.at(dice.below(13));
            message += fromHex(round % 8 == 0 ? "" : "F7");
            QVERIFY2(!midi::sysex::summary(midi::bytesOf(message)).isEmpty(), message.toHex());
        }
    }
};

FIVEPIN_TEST(SysExTest);

} // namespace fivepin::test

#include "sysex_test.moc"

#include "devices/formats/own_json.h"
#include "mapping/format/json_layout.h"
#include "on_device.h"

#include <QStringEncoder>

namespace fivepin::test {

class FormatsTest : public QObject {
    Q_OBJECT

    using DeviceFile = devices::DeviceFile;

    static DeviceFile read(const QByteArray& content) { return DeviceFile::parse(content, "f"); }
    static QString refusal(const QByteArray& content) {
        return errorOf([&] { read(content); });
    }

private slots:
    void aCsvThatASpreadsheetSavedAgainReadsTheSame() {
        const DeviceFile clean = read(tarnCsv());
        QCOMPARE(clean.warnings, QStringList());
        QCOMPARE(clean.devices.front().parameters.size(), 11);
        const QString text = QString::fromUtf8(tarnCsv());
        // A cell with a semicolon in it then needs quotes.
        const QString semicolons = QString(text)
                                       .replace(",0-12:", ",\"0-12:")
                                       .replace("Fifth", "Fifth\"")
                                       .replace(",0: Sine", ",\"0: Sine")
                                       .replace("Morph", "Morph\"")
                                       .replace(u',', u';')
                                       .replace("Flat; or", "Flat, or");
        const QString dos = QString(text).replace("\n", "\r\n");
        for (const QByteArray& content :
             {QByteArray("\xEF\xBB\xBF" + dos.toUtf8()), dos.toLatin1(), semicolons.toUtf8(),
              QByteArray("sep=;\r\n" + semicolons.toUtf8()),
              QString(text).replace(u'\n', u'\r').toUtf8(),
              QString(text).replace("\nACME", "\n,,,,\n\n ACME ").toUtf8(),
              QString(text).replace(",44,", ",44.0,").replace("cc_msb", "CC MSB").toUtf8(),
              QByteArray("My synth; as of today\n,,,\n" + tarnCsv()),
              QByteArray(
                  QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)
                      .encode(QString(dos).replace(u',', u'\t').replace("Flat\t", "Flat,")))}) {
            const DeviceFile again = read(content);
            QCOMPARE(again.warnings, QStringList());
            QVERIFY2(again.devices == clean.devices, content.left(400));
        }
    }

    void aBadRowIsNamedAndCostsNoOther() {
        const DeviceFile file = read(tarnCsv() + "ACME,tarn,,Wide,,200\nACME,tarn,,Nowhere\nACME,"
                                                 "tarn,,,,9\nACME,tarn,,Odd,,9,,-64,63\n");
        QCOMPARE(file.warnings,
                 QStringList({"f: line 14 (Wide) is left out: cc_msb is \"200\", and must be a "
                              "number from 0 to 127.",
                              "f: line 15 (Nowhere) is left out: it has neither a CC nor an NRPN.",
                              "f: line 16 is left out: it has no name.",
                              "f: line 17 (Odd) has a range that is not used: cc_min_value is "
                              "\"-64\", and must be a number from 0 to 127."}));
        QCOMPARE(file.devices.front().parameters.size(), 12);
    }

    void usageIsReadAsRealFilesWriteIt() {
        QStringList unread;
        const midi::ValueNames names = midi::parseValueNames(
            " 0 : Off;; 1 - 9: Ratio 1:2, 10~20: Soft, warm;\nSee the manual; 5: Hidden", unread);
        QCOMPARE(midi::toText(names), "0: Off; 1-9: Ratio 1:2; 10~20: Soft, warm; 5: Hidden");
        QCOMPARE(unread, QStringList("See the manual"));
        QCOMPARE(midi::ValueScale{.names = names}.show(Value14(5)).text(), "Ratio 1:2");
    }

    void aDrumMapNamesKeysByChannel() {
        OnDevice port(deviceFrom("manufacturer,device,sound_name,midi_channel,note_number_min_"
                                 "value,note_number_max_value\n"
                                 "A,B,Tuned,basic,30,60\nA,B,Kick,basic,36,36\nA,B,Rim,3,1,1\n"));
        QCOMPARE(port.play("95 24 01"), "C2 Kick (36) velocity 1");
        QCOMPARE(port.play("92 01 01"), "C#-1 Rim (1) velocity 1");
        port.diagnostics.checkNotes(port.decoder, std::nullopt);
        QVERIFY(port.diagnostics.findings().all().empty());
        QCOMPARE(port.play("90 01 01"), "C#-1 (1) velocity 1");
        QCOMPARE(port.play("90 30 01"), "C3 Tuned (48) velocity 1");
    }

    void midnamGivesBanksKeysAndControls() {
        const DeviceFile file = read(tarnMidnam());
        QCOMPARE(file.warnings, QStringList());
        QCOMPARE(file.devices.at(1).name(), "Acme Tarn Rack");
        QCOMPARE(outline(file.devices.front().banks.at(2).commands), "F0 7D 30 01 F7");
        OnDevice port(deviceFrom(tarnMidnam()));
        QCOMPARE(port.play("C0 00"), "1");
        QCOMPARE(port.play("B0 00 05 20 01 C0 00"), "Glass & Ice (1), bank 641 (5:1)");
        QCOMPARE(port.play("C0 01 90 24 01"), "C2 Thud (36) velocity 1");
        QCOMPARE(port.play("B0 20 07 C0 03"), "Moor (4), bank 647 (5:7)");
        QCOMPARE(port.play("B0 46 50"), "Sync: On");
    }

    void theUsersOwnFormatKeepsAll() {
        for (const QByteArray& content : {tarnCsv(), tarnMidnam()}) {
            const QByteArray saved =
                mapping::laidOut(devices::toJson(deviceFrom(content)->description()));
            QCOMPARE(read(saved).warnings, QStringList());
            QCOMPARE(mapping::laidOut(devices::toJson(read(saved).devices.front())), saved);
            QVERIFY(deviceFrom(saved)->description().parameters ==
                    deviceFrom(content)->description().parameters);
        }
    }

    void aFileOfNoUseIsRefusedWithTheCause() {
        QCOMPARE(refusal(" \n"), "Cannot use f: it is empty.");
        QVERIFY(refusal("a,b\n1,2\n").contains("no midi.guide CSV"));
        QVERIFY(refusal(guideCsv({})).contains("no rows"));
        QVERIFY(refusal(tarnCsv() + "A,b,\"open").contains("on line 14 is never closed"));
        QVERIFY(refusal(tarnMidnam().chopped(60)).contains("XML is broken on line"));
        QVERIFY(refusal("<html/>").contains("no MIDINameDocument"));
        QVERIFY(refusal("<!DOCTYPE a [<!ENTITY b 'c'>]><MIDINameDocument/>").contains("entities"));
        QVERIFY(refusal(QByteArray("<a>").repeated(100'000)).contains("deep"));
        QVERIFY(refusal(QByteArray(DeviceFile::kMostBytes + 1, 'a')).contains("8 MiB"));
        QVERIFY(refusal(guideCsv(QByteArray("A,b,,c,,1\n").repeated(5001))).contains("parameters"));
        QVERIFY(refusal(json("{'fivepin_device': 2}")).contains("later Fivepin"));
        QVERIFY(refusal(json("{'fivepin_device': 1, 'model': 'M', 'parameters': [{'name': 'N', "
                             "'cc': 300}]}"))
                    .contains("Parameter 1: \"cc\" is \"300\""));
    }
};

FIVEPIN_TEST(FormatsTest);

} // namespace fivepin::test

#include "formats_test.moc"

#include "devices/formats/ins_file.h"
#include "midi/describe.h"
#include "midi/state/stream_state.h"
#include "midi/text.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <QStringEncoder>

namespace fivepin::test {

class InsFileTest : public QObject {
    Q_OBJECT

    static QString sample() {
        return "; A comment\n.Patch Names\n[Common]\n0=Flügel\n1=Pad\n"
               "[Extra]\nBasedOn=Common\n1=Dark Pad ; its own\n"
               ".Note Names\n[Kit]\n36=Boom\n.Controller Names\n[Knobs]\n74=Cutoff\n"
               ".NRPN Names\n[Deep]\n130=Drift\n"
               ".Instrument Definitions\n[Rack One]\nControl=Knobs\nNRPN=Deep\n"
               "Patch[0]=Common\nPatch[128]=Extra\nKey[128,*]=Kit\nDrum[128,*]=1\n"
               "[Rack Two]\nBankSelMethod=2\nPatch[1]=Extra\nPatch[*]=1..128\n";
    }
    static QString lastText(const midi::DeviceDescription& instrument, const QByteArray& hex) {
        midi::Decoder decoder;
        std::vector<midi::Event> events = eventsOf(hex);
        for (midi::Event& event : events)
            decoder.read(event);
        const midi::Device device(instrument, midi::Device::Effect::NamesOnly);
        return midi::detailOf(events.back(), {{}, &device});
    }

private slots:
    void aDevicesNamesComeBeforeGeneralMidis() {
        const devices::InsFile file = devices::InsFile::parse(sample());
        QCOMPARE(file.warning, "");
        const midi::DeviceDescription& one = file.find("rack one");
        QCOMPARE(lastText(one, "C0 01"), "Pad (2)");
        QCOMPARE(lastText(one, "C0 28"), "41");
        QCOMPARE(lastText(one, "B0 00 01 C0 01"), "Dark Pad (2), bank 128 (1:0)");
        QCOMPARE(lastText(one, "B0 00 01 C0 00"), "Flügel (1), bank 128 (1:0)");
        QCOMPARE(lastText(one, "B0 00 01 C0 00 90 24 01"), "C2 Boom (36) velocity 1");
        QCOMPARE(lastText(one, "90 24 01"), "C2 (36) velocity 1");
        QCOMPARE(lastText(one, "B0 4A 01"), "Cutoff (74) = 1");
        QCOMPARE(lastText(one, "B0 07 01"), "Channel Volume (7) = 1");
        QCOMPARE(lastText(one, "B0 63 01 62 02 06 03"), "Drift (130) = 3");
        QCOMPARE(lastText(file.find("two"), "B0 00 05 20 01 C0 01"),
                 "Dark Pad (2), bank 641 (5:1)");
    }

    void aBankOfCoarseHalvesAloneHasEitherNumber() {
        for (const char* bank : {"8", "1024"}) {
            const devices::InsFile file = devices::InsFile::parse(
                QString(".Patch Names\n[Plain]\n4=Tine\n[Eight]\n4=Chorused Tine\n"
                        ".Instrument "
                        "Definitions\n[Font]\nBankSelMethod=1\nPatch[0]=Plain\nPatch[%1]=Eight\n")
                    .arg(bank));
            QCOMPARE(lastText(file.find("Font"), "B0 00 08 C0 04"),
                     "Chorused Tine (5), bank 1024 (8:0)");
            QCOMPARE(lastText(file.find("Font"), "C0 04"), "Tine (5)");
        }
    }

    void readsTheSameHoweverItWasSaved() {
        const QString dos = sample().replace("\n", "\r\n") + u'\x1A';
        for (const QByteArray& content :
             {dos.toLatin1(), sample().replace(u'\n', u'\r').toUtf8(),
              QByteArray(QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)
                             .encode(dos)),
              sample().replace("Patch", "PATCH").replace("=Common", " = common").toUtf8()}) {
            const devices::InsFile file = devices::InsFile::read(scratchFile("rack.ins", content));
            QCOMPARE(file.warning, "");
            QCOMPARE(lastText(file.find("one"), "C0 00"), "Flügel (1)");
        }
    }

    void aBadLineCostsNoOther() {
        const devices::InsFile file = devices::InsFile::parse(sample().replace("1=Pad", "200=Pad"));
        QCOMPARE(file.warning, "Line 5 is left out: it needs a number from 0 to 127 before the =.");
        QCOMPARE(lastText(file.find("one"), "C0 00"), "Flügel (1)");
    }

    void saysWhyAFileOrANameIsOfNoUse() {
        const auto reading = [](const QByteArray& content) {
            return errorOf([&] { devices::InsFile::read(scratchFile("bad.ins", content)); });
        };
        QVERIFY(reading("hello").contains("there is no instrument"));
        QVERIFY(reading(sample().replace("0=Flügel", "BasedOn=Extra").toUtf8()).contains("circle"));
        QVERIFY(reading(QByteArray(devices::DeviceFile::kMostBytes + 1, ' ')).contains("8 MiB"));
        QCOMPARE(errorOf([] { devices::InsFile::parse(sample()).find("rack"); }),
                 "Several instruments match \"rack\". Choose one of \"Rack One\", \"Rack Two\".");
    }
};

FIVEPIN_TEST(InsFileTest);

} // namespace fivepin::test

#include "ins_file_test.moc"

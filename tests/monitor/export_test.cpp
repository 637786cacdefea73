#include "midi/text.h"
#include "monitor/export.h"
#include "support/suite.h"
#include "take.h"

namespace fivepin::test {

class ExportTest : public QObject {
    Q_OBJECT

    static monitor::ExportSource tapeOf(const Take& take) {
        return {monitor::allOf(take.history),
                [&take](midi::PortId port) { return take.names.value(port); },
                take.start,
                {}};
    }
    static QByteArray exported(const Take& take, const QString& name) {
        monitor::exportEvents(tapeOf(take), scratchFile(name));
        return contentOf(scratchFile(name));
    }

private slots:
    void aCaptureReopensWhole() {
        Take take;
        Dice dice(8);
        take.play(dice.noise(5000).toHex());
        take.play(dice.messages(5000).toHex(), {}, Take::kRack);
        exported(take, "take.fivepin");
        midi::EventFile file(scratchFile("take.fivepin"));
        monitor::Recording again;
        again.load(file, [](int) {});
        QCOMPARE(again.names, take.names);
        QCOMPARE(again.start, take.start);
        QCOMPARE(again.history.size(), take.history.size());
        for (qint64 number = 0; number < take.history.end(); ++number)
            QVERIFY(again.history.event(number) == take.history.event(number));
    }

    void aNameStaysTextInCsv() {
        Take take;
        take.names[Take::kKeys.port] = "=1+\"2\"";
        take.play("C1 28");
        QCOMPARE(exported(take, "take.CSV"),
                 "time,clock,port,dir,channel,type,data1,data2,text,bytes\r\n"
                 "0.010000,2026-01-02T03:04:05.010Z,\"'=1+\"\"2\"\"\",in,2,program_change,40,,"
                 "\"Program Violin (41), Strings\",C1 28\r\n");
    }

    void jsonLinesHaveTheAssembledValues() {
        Take take;
        take.play("B0 63 01 62 02 06 40");
        const QByteArrayList lines = exported(take, "take.jsonl").split('\n');
        QCOMPARE(lines.size(), 4);
        QVERIFY(lines[2].contains(json("'nrpn':130,'port':'Keys'")));
    }

    void aMidiFileHasEachNoteOnceAndEndsSilent() {
        Take take;
        take.play("90 3C 64");
        take.play("90 3C 64 F8", {}, Take::kRack);
        take.play("F0 7D F7", std::chrono::milliseconds(500));
        QVERIFY(asHex(exported(take, "take.mid"))
                    .endsWith("00 90 3C 64 87 40 F0 02 7D F7 00 80 3C 00 00 FF 2F 00"));
        QCOMPARE(asHex(exported(take, "take.syx")), "F0 7D F7");
    }

    void aFailureLeavesTheOldFile() {
        Take take;
        take.play("F8");
        const QString path = scratchFile("old.mid", "old");
        QVERIFY_THROWS_EXCEPTION(Error, monitor::exportEvents(tapeOf(take), path));
        QCOMPARE(contentOf(path), "old");
        QVERIFY_THROWS_EXCEPTION(Error, exported(take, "take.txt"));
        QVERIFY_THROWS_EXCEPTION(Error, exported(take, "no folder/take.csv"));
    }
};

FIVEPIN_TEST(ExportTest);

} // namespace fivepin::test

#include "export_test.moc"

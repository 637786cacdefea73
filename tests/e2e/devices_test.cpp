#include "support/device_files.h"
#include "support/wire.h"

#include <csignal>

namespace fivepin::test {

class DevicesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        qputenv("XDG_DATA_DIRS", scratchFile("nothing installed").toUtf8());
        Cli import(
            {"devices", "import",
             archiveOf(folderWith({{"t.csv", tarnCsv()}, {"t.midnam", tarnMidnam()}}), "zip")});
        QCOMPARE(import.exitCode(), 0);
        QCOMPARE(import.out(), "Imported 2 devices.\n");
    }

    void theLibraryIsListedAndSearched() {
        Cli all({"devices"});
        QCOMPARE(all.exitCode(), 0);
        QCOMPARE(all.out().simplified(),
                 "ACME tarn 11 controls, 4 patches, key names Acme Tarn Rack 2 "
                 "controls, 4 patches, key names Mackie Control built in");
        Cli some({"devices", "rack", "acme", "--json"});
        QCOMPARE(some.exitCode(), 0);
        QCOMPARE(some.column("name"), "Acme Tarn Rack");
    }

    void dumpAndConvertTakeANameOrAFile() {
        const QString bytes = scratchFile("a.bin", fromHex("B0 0C 01 2C 4A 28 14"));
        for (const QString& device : {QString("acme tarn"), scratchFile("a=b.csv", tarnCsv())}) {
            Cli dump({"dump", bytes, "--json", "--device", device});
            QCOMPARE(dump.exitCode(), 0);
            QCOMPARE(dump.column("text"),
                     "Control Drive 1 | Control Cutoff 74 | Control Voice: Unison");
            QCOMPARE(Cli({"convert", bytes, scratchFile("a.jsonl"), "--device", device}).exitCode(),
                     0);
            QVERIFY(contentOf(scratchFile("a.jsonl")).contains("\"value_label\":\"Unison\""));
            QVERIFY(!contentOf(scratchFile("a.jsonl")).contains("value14"));
        }
        Cli unknown({"dump", bytes, "--device", "zither"});
        QCOMPARE(unknown.exitCode(), 1);
        QVERIFY(unknown.err().contains("no device \"zither\""));
    }

    void eachPortOfTheMonitorHasItsOwnDevice() {
        Wire one(Wire::End::Device, scratchFile("one"));
        Wire two(Wire::End::Device, scratchFile("two"));
        Cli monitor({"monitor", "serial:" + one.path(), "serial:" + two.path(), "--json",
                     "--device", "serial:" + one.path() + "=tarn", "--device", "nowhere=mackie"});
        QVERIFY(monitor.says("ready") && monitor.says("no port has \"nowhere\""));
        one.send(fromHex("B0 2C 4A"));
        WAIT_EQUAL(monitor.column("parameter"), "Cutoff");
        two.send(fromHex("B0 2C 4A"));
        WAIT_EQUAL(monitor.column("parameter"), "Cutoff | ");
    }

    void routeAndRunLeaveAPlainControllerAloneOnQuitting() {
        for (const bool bySetup : {false, true}) {
            Wire keys(Wire::End::Device, scratchFile("keys"));
            Wire synth(Wire::End::Device, scratchFile("synth"));
            const QString from = "serial:" + keys.path();
            const QString to = "serial:" + synth.path();
            const QString setup = "{'fivepin_setup': 1, 'routes': [{'from': '%1', 'to': '%2'}], "
                                  "'devices': {'%2': 'ACME tarn'}}";
            Cli route(bySetup ? QStringList{"run", scratchFile("s.json",
                                                               json(setup.arg(from, to).toUtf8()))}
                              : QStringList{"route", from, to, "--device", to + "=tarn"});
            QVERIFY(route.says("ready"));
            keys.send(fromHex("B0 42 30 90 3C 64"));
            WAIT_EQUAL(synth.hex(), "B0 42 30 90 3C 64");
            QCOMPARE(route.stop(SIGTERM), 0);
            WAIT_EQUAL(synth.hex(), "B0 42 30 90 3C 64 80 3C 00");
        }
    }

    void aPanelIsWrittenWholeOrBySection() {
        const QString out = scratchFile("panel.json");
        QCOMPARE(Cli({"devices", "panel", "tarn", out, "--section", "filter"}).exitCode(), 0);
        QCOMPARE(contentOf(out).count("\"kind\""), 2);
        Cli wrong({"devices", "panel", "tarn", out, "--section", "Horn"});
        QCOMPARE(wrong.exitCode(), 1);
        QVERIFY(wrong.err().contains("It has Osc, Filter, Arp, Other."));
        QCOMPARE(Cli({"devices", "panel", "tarn", out}).exitCode(), 0);
        QCOMPARE(contentOf(out).count("\"kind\""), 11);
    }
};

FIVEPIN_TEST(DevicesTest);

} // namespace fivepin::test

#include "devices_test.moc"

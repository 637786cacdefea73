#include "support/bytes.h"
#include "support/servers.h"
#include "support/songs.h"
#include "support/suite.h"
#include <csignal>

namespace fivepin::test {

class CliTest : public QObject {
    Q_OBJECT

private slots:
    void explainsMistakes_data() {
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("words");
        const auto row = [](const char* line, int status, const char* words) {
            QTest::newRow(line) << status << words;
        };
        row("--version", 0, "fivepin-cli 0.");
        row("send --help", 0, "serial:DEVICE");
        row("frobnicate", 2, "frobnicate");
        row("monitor", 2, "PORT");
        row("monitor synth", 2, "cannot be an input");
        row("monitor demo --count 0", 2, "--count");
        row("monitor demo --seconds nan", 2, "--seconds");
        row("send synth 90 3G 64", 2, "3G");
        row("send synth 90 3C", 2, "Note On was cut short");
        row("send serial:/dev/null@1 F8", 2, "not a baud rate");
        row("send synth missing.syx", 1, "Cannot read missing.syx");
        row("send nowhere F8", 1, "needs ALSA or JACK");
        row("monitor serial:/no/such/device", 1, "does not exist");
        row("monitor demo --capture /no/such/folder/x", 1, "Cannot write the capture");
        row("route demo bridge:/no/such/device", 1, "does not exist");
        row("board info synth", 2, "not a board");
        row("board clock demo 300.01", 2, "from 20 to 300");
        row("board thru demo maybe", 2, "without-host");
        row("board flash /no/such/device --board teensy", 2, "leonardo");
        row("board flash /no/such/device --board uno", 1, "does not exist");
        row("dump /no/such/file", 1, "Cannot read");
        row("dump /", 1, "folder");
        row("dump /dev/null", 1, "--raw");
        row("dump - --middle-c C9", 2, "C3");
        row("dump - --instrument Rack", 2, "--ins");
        row("dump - --ins /no/such/file", 1, "Cannot read");
        row("convert a.fivepin b.txt", 2, ".jsonl");
        row("play /no/such/file synth", 1, "Cannot read");
    }
    void explainsMistakes() {
        QFETCH(int, status);
        QFETCH(QString, words);
        Cli cli(QString(QTest::currentDataTag()).split(u' '));
        QCOMPARE(cli.exitCode(), status);
        QVERIFY((status == 0 ? cli.out() : cli.err()).contains(words));
    }

    void portsListsWhatThereIsAndSaysWhatIsMissing() {
        Cli cli({"ports", "--json"});
        QCOMPARE(cli.exitCode(), 0);
        QVERIFY(cli.column("port").startsWith("synth | demo"));
        QVERIFY(cli.err().contains("ALSA") && cli.err().contains("JACK"));
    }

    void dumpPrintsAStreamAsItArrives() {
        Cli cli({"dump", "-", "--raw", "--json", "--fine-first"});
        cli.type(fromHex("B0 27 7E 07 3F"));
        WAIT_EQUAL(cli.column("bytes"), "B0 27 7E | B0 07 3F");
        QCOMPARE(cli.objects().back()["value14"].toInt(), 8190);
    }

    void aSongsPortsAreRoutedOrWarnedOf() {
        const QString song = scratchFile(
            "ports.mid", smfOf({"00 FF 21 01 00 00 C0 01 00", "00 FF 21 01 01 00 C0 02 00"}));
        const Wire first(Wire::End::Device, scratchFile("first"));
        const Wire second(Wire::End::Device, scratchFile("second"));
        Cli apart({"play", song, "serial:" + first.path(), "--port", "1=serial:" + second.path()});
        QCOMPARE(apart.exitCode(), 0);
        WAIT_FOR(first.hex().startsWith("C0 01") && second.hex().startsWith("C0 02"));
        QVERIFY(!first.hex().contains("C0 02") && !apart.err().contains("--port"));
        Cli together({"play", song, "serial:" + first.path()});
        QVERIFY(together.says("--port N=PORT"));
    }

    void dumpReadsAStreamFromStandardInput() {
        Cli cli({"dump", "-", "--raw", "--json"});
        cli.type(fromHex("F0 90 30 64 FE 30 00 90 3C 80 3C 00"));
        cli.endInput();
        QCOMPARE(cli.exitCode(), 0);
        QCOMPARE(cli.column("bytes"), "F0 | 90 30 64 | FE | 90 30 00 | 90 3C | 80 3C 00");
        QCOMPARE(cli.column("type"),
                 "sysex | note_on | active_sensing | note_on | fault | note_off");
    }

    void dumpPrintsMeaningAndBytesTogether() {
        Cli cli({"dump", scratchFile("hex.syx", "b1 07 60")});
        QCOMPARE(cli.exitCode(), 0);
        QCOMPARE(cli.out().simplified(), "ch 2 Control Channel Volume (7) = 96 B1 07 60");
    }

    void dumpTakesANotationAndADevicesNames() {
        const QString names = scratchFile(
            "rack.ins",
            ".Controller Names\n[K]\n74=Cutoff\n.Instrument Definitions\n[R]\nControl=K");
        Cli cli({"dump", scratchFile("hex.syx", "90 3C 64 B0 4A 10 C0 00"), "--json", "--hex",
                 "--middle-c", "C3", "--programs-from", "0", "--ins", names});
        QCOMPARE(cli.exitCode(), 0);
        QCOMPARE(cli.column("text"), "Note On C3 (3Ch) velocity 64h | Control Cutoff (4Ah) = 10h | "
                                     "Program Acoustic Grand Piano (00h), Piano");
    }

    void findingsArePrintedAsTheyAreMadeAndAgainFromTheCapture() {
        Wire gear(Wire::End::Device, scratchFile("gear"));
        const QString capture = scratchFile("findings.fivepin");
        Cli monitor(
            {"monitor", "serial:" + gear.path(), "--json", "--findings", "--capture", capture});
        QVERIFY(monitor.says("ready"));
        gear.send(fromHex("90 3C 64 B0" + QByteArray("10 01 10 7F").repeated(8)));
        WAIT_EQUAL(monitor.column("mode"), "twos_complement");
        QCOMPARE(monitor.stop(SIGINT), 0);
        Cli dump({"dump", capture, "--json", "--findings"});
        QCOMPARE(dump.exitCode(), 0);
        QCOMPARE(dump.column("finding"), "stuck_note | relative_encoder");
    }

    void aCaptureConvertsAndPlays() {
        const Wire gear(Wire::End::Device, scratchFile("gear"));
        const QString capture = scratchFile("made.fivepin");
        const QString raw = scratchFile("raw.bin", fromHex("90 3C 64 F5 F0 7D F7"));
        QCOMPARE(Cli({"convert", "--raw", raw, capture}).exitCode(), 0);
        Cli convert({"convert", capture, scratchFile("made.syx")});
        QCOMPARE(convert.exitCode(), 0);
        QVERIFY(convert.err().contains("Left out 2"));
        QCOMPARE(asHex(contentOf(scratchFile("made.syx"))), "F0 7D F7");
        QCOMPARE(Cli({"convert", capture, capture}).exitCode(), 2);
        QCOMPARE(Cli({"play", capture, "serial:" + gear.path()}).exitCode(), 0);
        WAIT_EQUAL(gear.hex(), "90 3C 64 F0 7D F7 80 3C 00");
    }

    void aCaptureDumpsAsItWasMonitoredEvenAfterAKill() {
        Wire gear(Wire::End::Device, scratchFile("gear"));
        const QString capture = scratchFile("killed.fivepin");
        Cli monitor({"monitor", "serial:" + gear.path(), "--json", "--capture", capture});
        QVERIFY(monitor.says("ready"));
        gear.send(fromHex("3C 90 3C 64 3C 00 F0 7D F7"));
        WAIT_FOR(monitor.objects().size() == 4 && contentOf(capture).contains(fromHex("F0 7D F7")));
        monitor.stop(SIGKILL);

        Cli dump({"dump", capture, "--json"});
        QCOMPARE(dump.exitCode(), 0);
        QCOMPARE(dump.out(), monitor.out());
        Cli cut({"dump", scratchFile("cut.fivepin", contentOf(capture).chopped(1)), "--json"});
        QCOMPARE(cut.exitCode(), 0);
        QCOMPARE(cut.objects().size(), 3);
        QVERIFY(!cut.err().isEmpty());
    }

    void monitorEndsAfterItsSeconds() {
        Cli cli({"monitor", "demo", "--seconds", "0.1"});
        QCOMPARE(cli.exitCode(), 0);
        QCOMPARE(cli.err(), "ready\n");
    }

    void sendTakesAFileAndWarnsOfJunk() {
        const Wire gear(Wire::End::Device, scratchFile("gear"));
        Cli cli({"send", "serial:" + gear.path(), "--gap", "1",
                 scratchFile("junk.syx", fromHex("01 02 F0 7D F7 F0 7E F7 F0 03"))});
        QCOMPARE(cli.exitCode(), 0);
        QVERIFY(cli.err().contains("4 bytes"));
        WAIT_EQUAL(gear.hex(), "F0 7D F7 F0 7E F7");
    }

    void anInterruptedSendReleasesItsNotes() {
        const Wire gear(Wire::End::Device, scratchFile("gear"));
        Cli cli({"send", "serial:" + gear.path(), "--gap", "600000", "90 3C 64 C0 01"});
        WAIT_EQUAL(gear.hex(), "90 3C 64");
        QCOMPARE(cli.stop(SIGINT), 1);
        WAIT_EQUAL(gear.hex(), "90 3C 64 80 3C 00");
    }

    void routeReleasesNotesOnASignal() {
        for (const int signal : {SIGINT, SIGTERM}) {
            Wire in(Wire::End::Device, scratchFile("in"));
            const Wire out(Wire::End::Device, scratchFile("out"));
            Cli route({"route", "serial:" + in.path(), "serial:" + out.path()});
            QVERIFY(route.says("ready"));
            in.send(fromHex("F5 90 3C 64"));
            WAIT_EQUAL(out.hex(), "90 3C 64");
            QCOMPARE(route.stop(signal), 0);
            WAIT_EQUAL(out.hex(), "90 3C 64 80 3C 00");
            QVERIFY(route.err().contains("Not passed on: F5"));
        }
    }
};

FIVEPIN_TEST(CliTest);

} // namespace fivepin::test

#include "cli_test.moc"

#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"

#include <QThread>

namespace fivepin::test {

/// Any sketch on a serial line, played by a pseudo-terminal.
class SerialTest : public QObject {
    Q_OBJECT

    static QString path() { return scratchFile("sketch"); }
    static QString port() { return "serial:" + path(); }

private slots:
    void opensAtAnyBaudRateAndFindsItsFooting() {
        for (const unsigned rate : {9600U, 31250U, 115200U}) {
            Wire sketch(Wire::End::Device, path());
            Cli monitor(
                {"monitor", port() + u'@' + QString::number(rate), "--json", "--count", "2"});
            QVERIFY(monitor.says("ready"));
            QCOMPARE(sketch.baudRate(), rate);
            sketch.send(fromHex("3C 64 90 3E 64"));
            QCOMPARE(monitor.exitCode(), 0);
            QCOMPARE(monitor.column("type"), "fault | note_on");
        }
    }

    void closingLeavesTheBaudRateUnderTheLastBytes() {
        const Wire sketch(Wire::End::Device, path());
        QCOMPARE(Cli({"send", port() + "@31250", "90 3C 64"}).exitCode(), 0);
        WAIT_EQUAL(sketch.hex(), "90 3C 64");
        QCOMPARE(sketch.baudRate(), 31250U);
    }

    void aLoopIsMeasuredAndAnOpenOneExplained() {
        Cli loop({"latency", "demo", "--count", "20"});
        QCOMPARE(loop.exitCode(), 0);
        QVERIFY2(loop.out().contains("Jitter") && loop.out().contains("0 of 20") &&
                     loop.out().contains(u'#'),
                 qPrintable(loop.out()));
        const Wire sketch(Wire::End::Device, path());
        Cli open({"latency", port(), "--count", "2"});
        QCOMPARE(open.exitCode(), 1);
        QVERIFY(open.err().contains("Nothing came back"));
    }

    void carriesSysExBothWays() {
        Wire sketch(Wire::End::Device, path());
        Cli echo({"route", port(), port()});
        QVERIFY(echo.says("ready"));
        for (const int size : {127, 128, 129, 65536}) {
            sketch.forget();
            sketch.send(sysExOfSize(size));
            WAIT_EQUAL(sketch.received(), sysExOfSize(size));
        }
    }

    void reconnectsAfterAReplugDuringTraffic() {
        std::optional<Wire> sketch(std::in_place, Wire::End::Device, path());
        Cli monitor({"monitor", port(), "--json"});
        QVERIFY(monitor.says("ready"));
        sketch->send(fromHex("90 3C 64 3E"));
        WAIT_EQUAL(monitor.column("bytes"), "90 3C 64");
        sketch.reset();
        QVERIFY(monitor.says("Lost Serial sketch"));
        sketch.emplace(Wire::End::Device, path());
        QVERIFY(monitor.says("is back"));
        sketch->send(fromHex("64 80 3C 00"));
        WAIT_EQUAL(monitor.column("bytes"), "90 3C 64 | 3E | 64 | 80 3C 00");
    }

    void hairlessDebugTextIsShownAndNotPassedOn() {
        Wire sketch(Wire::End::Device, path());
        const Wire out(Wire::End::Device, scratchFile("out"));
        Cli route({"route", port(), "serial:" + out.path()});
        QVERIFY(route.says("ready"));
        sketch.send(fromHex("90 3C 64 FF 00 00 05") + "Grün" + fromHex("3E 64 FF"));
        QVERIFY(route.says("Serial sketch says: Grün"));
        WAIT_EQUAL(out.hex(), "90 3C 64 90 3E 64 FF");
    }

    void printedTextIsNamedAndNotPassedOn() {
        Wire sketch(Wire::End::Device, path());
        const Wire out(Wire::End::Device, scratchFile("out"));
        Cli route({"route", port(), "serial:" + out.path()});
        QVERIFY(route.says("ready"));
        sketch.send((fromHex("B0 07 10") + "Pot: 0\r\n").repeated(20) + fromHex("C0 01"));
        WAIT_EQUAL(out.received(), fromHex("B0 07 10").repeated(20) + fromHex("C0 01"));
        QVERIFY(route.says("Pot: 0"));
    }

    void printedTextIsReadAsMidiOnRequest() {
        Wire sketch(Wire::End::Device, path());
        Cli monitor({"monitor", port(), "--text-as-midi", "--json"});
        QVERIFY(monitor.says("ready"));
        sketch.send(fromHex("B0 07 10") + "Pot: 0\r\n");
        WAIT_EQUAL(monitor.column("bytes"), "B0 07 10 | B0 50 6F | B0 74 3A | B0 20 30 | B0 0D 0A");
    }

    void bootTextLeavesNoNotes() {
        Wire sketch(Wire::End::Device, path());
        const Wire out(Wire::End::Device, scratchFile("out"));
        Cli route({"route", port(), "serial:" + out.path()});
        QVERIFY(route.says("ready"));
        sketch.send(fromHex("90 3C 64 90 3C 00"));
        WAIT_EQUAL(out.hex(), "90 3C 64 90 3C 00");
        sketch.send(bootText() + fromHex("90 3E 64 90 3E 00"));
        WAIT_EQUAL(out.hex(), "90 3C 64 90 3C 00 90 3E 64 90 3E 00");
        QVERIFY(route.says("boot text"));
        QVERIFY(!route.err().contains("baud"));
    }

    void aSendLargerThanAnyBufferArrivesWhole() {
        const Wire sketch(Wire::End::Device, path());
        const QByteArray dump = sysExOfSize(120'000);
        Cli send({"send", port() + "@2000000", scratchFile("120k.syx", dump)});
        QThread::msleep(500); // A reader that is slow to start lets the line fill up.
        QCOMPARE(send.exitCode(), 0);
        WAIT_EQUAL(sketch.received(), dump);
    }

    void saysWhenTheBaudRateIsWrong() {
        Wire sketch(Wire::End::Device, path());
        Cli monitor({"monitor", port()});
        QVERIFY(monitor.says("ready"));
        sketch.send(fromHex("00 C0 3C FC 00").repeated(20)); // Notes at 31250, read at 115200.
        QVERIFY(monitor.says("baud rate is probably wrong"));
    }

    void saysWhenASketchPrintsText() {
        Wire sketch(Wire::End::Device, path());
        Cli monitor({"monitor", port()});
        QVERIFY(monitor.says("ready"));
        sketch.send(QByteArray("Note on: 60\r\n").repeated(30));
        QVERIFY(monitor.says("sending text, not MIDI"));
    }

    void saysWhenTheDeviceIsInUse() {
        const Wire sketch(Wire::End::Device, path());
        Cli first({"monitor", port()});
        QVERIFY(first.says("ready"));
        Cli second({"send", port(), "F8"});
        QCOMPARE(second.exitCode(), 1);
        QVERIFY(second.err().contains("is busy"));
    }

    void saysWhenABoardIsOpenedTheWrongWay() {
        const SimulatedBoard board;
        Cli asSerial({"monitor", SimulatedBoard::port().replace("bridge:", "serial:") + "@500000"});
        QVERIFY(asSerial.says("runs the Fivepin firmware"));

        const Wire sketch(Wire::End::Device, path());
        Cli asBridge({"monitor", "bridge:" + path()});
        QCOMPARE(asBridge.exitCode(), 1);
        QVERIFY(asBridge.err().contains(port()));
    }
};

FIVEPIN_TEST(SerialTest);

} // namespace fivepin::test

#include "serial_test.moc"

#include "alsa_peer.h"
#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"
#include <csignal>

#include <QTimer>

namespace fivepin::test {

/// The kernel's sequencer, and alsa-utils at the other end. Only the tests' own ports are used.
class AlsaTest : public QObject {
    Q_OBJECT

    /// A format 0 file with a note and a SysEx.
    static QString midiFile() {
        const QByteArray track =
            fromHex("00 92 3C 64  01 F0 03 7D 01 F7  01 82 3C 00  00 FF 2F 00");
        return scratchFile("tune.mid", "MThd" + fromHex("00000006 0000 0001 0060") + "MTrk" +
                                           fromHex("000000") + static_cast<char>(track.size()) +
                                           track);
    }

private slots:
    void initTestCase() { REQUIRE_ALSA(); }

    void aVirtualPortHearsAplaymidi() {
        Cli monitor({"monitor", "virtual:Fivepin test", "--json", "--count", "3"});
        QVERIFY(monitor.says("ready"));
        QVERIFY(alsaConnections().contains("Fivepin test"));
        QCOMPARE(Child("aplaymidi", {"--port", "Fivepin:0", "--delay", "0", midiFile()}).exitCode(),
                 0);
        QCOMPARE(monitor.exitCode(), 0);
        QCOMPARE(monitor.column("bytes"), "92 3C 64 | F0 7D 01 F7 | 82 3C 00");
    }

    void isHeardByAseqdumpAndFindsItAgain() {
        const QStringList arguments{"-oL", "aseqdump"};
        std::optional<Child> dump(std::in_place, "stdbuf", arguments);
        QVERIFY(dump->says("Waiting for data"));
        QVERIFY(Cli({"ports"}).says("alsa:aseqdump:aseqdump"));
        Wire keys(Wire::End::Device, scratchFile("keys"));
        Cli route({"route", "serial:" + keys.path(), "alsa:aseqdump"});
        QVERIFY(route.says("ready"));
        keys.send(fromHex("92 3C 64 F8"));
        QVERIFY(dump->says("2, note 60, velocity 100") && dump->says("Clock"));

        dump.reset();
        QVERIFY(route.says("has gone"));
        dump.emplace("stdbuf", arguments);
        QVERIFY(route.says("is back"));
        QVERIFY(dump->says("Note off"));
    }

    void carriesEveryMessageAndLongSysEx() {
        Dice dice(14);
        QByteArray stream;
        for (int count = 0; count < 3000; ++count)
            stream += fromHex(asHex(dice.message()).toLatin1());
        for (const int size : {127, 128, 129, 65536, 100'000})
            stream += sysExOfSize(size);
        Cli monitor({"monitor", "virtual:Fivepin test", "--json", "--count", "3005"});
        QVERIFY(monitor.says("ready"));
        QCOMPARE(Cli({"send", "alsa:Fivepin test", scratchFile("all.bin", stream)}).exitCode(), 0);
        QCOMPARE(monitor.exitCode(), 0);
        QCOMPARE(fromHex(monitor.column("bytes").toLatin1()), stream);
    }

    void isOneClientWithNamedPorts() {
        AlsaPeer synth("Synth");
        Wire sketch(Wire::End::Device, scratchFile("sketch"));
        const QString serial = "'serial:" + sketch.path() + "'";
        const QString setup =
            "{'fivepin_setup': 1, 'routes': [{'from': 'virtual:First', 'to': " + serial +
            "}, {'from': " + serial +
            ", 'to': 'virtual:First'}, {'from': 'virtual:Second', 'to': 'alsa:Synth'}]}";
        Cli run({"run", scratchFile("setup.json", json(setup.toUtf8()))});
        QVERIFY(run.says("ready"));
        const QString list = alsaConnections();
        QCOMPARE(list.count("'Fivepin"), 1);
        QVERIFY2(list.contains("0 'First") && list.contains("1 'Second") &&
                     list.contains("'to port"),
                 qPrintable(list));
        QVERIFY2(!Cli({"ports"}).says("to port"),
                 "It would make a part of the synth's name ambiguous");

        AlsaPeer daw("Daw");
        QCOMPARE(Child("aconnect", {"Fivepin:0", "Daw:0"}).exitCode(), 0);
        QCOMPARE(Child("aconnect", {"Daw:0", "Fivepin:0"}).exitCode(), 0);
        daw.send(fromHex("C0 01"));
        WAIT_EQUAL(sketch.hex(), "C0 01");
        sketch.send(fromHex("C0 02"));
        WAIT_EQUAL(asHex(daw.read()), "C0 02");
    }

    void aStalledListenerLeavesTheOtherAlone() {
        Wire keys(Wire::End::Device, scratchFile("keys"));
        Cli route({"route", "serial:" + keys.path(), "virtual:Out"});
        QVERIFY(route.says("ready"));
        AlsaPeer stalled("Stalled");
        AlsaPeer healthy("Healthy");
        QVERIFY(stalled.connectFrom("Fivepin:0") && healthy.connectFrom("Fivepin:0"));
        QByteArray stream = fromHex("90 3C 64");
        for (int count = 0; count < 600; ++count)
            stream += fromHex(asHex(Message::pitchBend({}, Value14(count))).toLatin1());
        stream += fromHex("80 3C 00");
        keys.send(stream);
        WAIT_EQUAL(healthy.read(), stream);
        QVERIFY(route.says("Lost: ") && route.says("\"Stalled:port\" has stopped taking"));

        // Awake again, it has all up to the stall, then the end of its note, then what is played.
        WAIT_FOR(stalled.read().size() > 3 && endsSilent(stalled.read()));
        QCOMPARE(stalled.overruns(), 0);
        keys.send(fromHex("C0 05"));
        WAIT_FOR(asHex(stalled.read()).endsWith("C0 05"));
        WAIT_EQUAL(healthy.read(), stream + fromHex("C0 05"));
    }

    void sendFailsIfTheReceiverIsStalled() {
        const AlsaPeer stalled("Stalled");
        for (const QString& data :
             {QString("90 3C 64"), scratchFile("dump.syx", sysExOfSize(65536))}) {
            Cli send({"send", "alsa:Stalled", data});
            QCOMPARE(send.exitCode(), 1);
            QVERIFY(send.err().contains("Stalled:port"));
        }
    }

    void whatOthersLeaveUnreadIsNoLossOfOurs() {
        AlsaPeer synth("Synth");
        Wire keys(Wire::End::Device, scratchFile("keys"));
        Cli route({"route", "serial:" + keys.path(), "alsa:Synth"});
        QVERIFY(route.says("ready"));
        keys.send(fromHex("C0 01"));
        WAIT_EQUAL(asHex(synth.read()), "C0 01");
        AlsaPeer other("Other");
        QTest::qWait(500); // For Fivepin to see that it has been read.
        QVERIFY(other.connectTo("Synth:0"));
        other.send(fromHex("C0 02"));
        QVERIFY(!QTest::qWaitFor([&] { return route.err().contains("stopped"); }, 3000));
        QCOMPARE(route.stop(SIGTERM), 0);
        QVERIFY(!route.err().contains("Lost"));
    }

    void aReceiverThatReadsInBurstsLosesNothing() {
        AlsaPeer slow("Slow");
        const QByteArray dump = sysExOfSize(65536);
        Cli send({"send", "--fast", "alsa:Slow", scratchFile("dump.syx", dump)});
        QTimer reader;
        reader.callOnTimeout([&] { slow.read(); });
        reader.start(100);
        QCOMPARE(send.exitCode(), 0);
        QCOMPARE(slow.read(), dump);
    }

    void aSlowDumpWithAClockInItIsWhole() {
        for (const char* port : {"alsa:Sampler", "rtmidi:Sampler"}) {
            AlsaPeer sampler("Sampler");
            Cli monitor({"monitor", port, "--json", "--count", "2"});
            QVERIFY(monitor.says("ready"));
            const QByteArray dump = sysExOfSize(qsizetype{60} * 256);
            for (qsizetype at = 0; at < dump.size(); at += 256) {
                sampler.send(dump.mid(at, 256));
                if (at == 512)
                    sampler.send(fromHex("F8"));
                QTest::qWait(82); // As a DIN cable brings it.
            }
            QCOMPARE(monitor.exitCode(), 0);
            QCOMPARE(monitor.column("bytes"), "F8 | " + asHex(dump));
        }
    }

    void anOverrunIsALossAndDamagesTheDump() {
        AlsaPeer sampler("Sampler");
        Cli monitor({"monitor", "alsa:Sampler", "--json"});
        QVERIFY(monitor.says("ready"));
        const QByteArray dump = sysExOfSize(131072);
        const auto sendPart = [&](qsizetype from, qsizetype to, const char* thenHeard) {
            for (qsizetype at = from; at < to; at += 256)
                sampler.send(dump.mid(at, 256));
            sampler.send(fromHex(thenHeard));
        };
        sendPart(0, 2048, "F8");
        QVERIFY(monitor.says("F8"));
        monitor.stall();
        sendPart(2048, dump.size() - 4096, "F8");
        monitor.resume();
        QVERIFY(monitor.says("overran"));
        sendPart(dump.size() - 4096, dump.size(), "C0 01");
        QVERIFY(monitor.says("C0 01"));
        const QString rows = monitor.column("terminated") + monitor.column("fault");
        QVERIFY2(rows.contains("false") && !rows.contains("true") && rows.contains("lost") &&
                     monitor.objects().size() < 10,
                 qPrintable(rows));
    }

    void aSenderThatDiesHasItsNotesReleased() {
        Wire synth(Wire::End::Device, scratchFile("synth"));
        Cli route({"route", "virtual:In", "serial:" + synth.path()});
        QVERIFY(route.says("ready"));
        AlsaPeer staying("Staying");
        std::optional<AlsaPeer> dying(std::in_place, "Dying");
        QVERIFY(staying.connectTo("Fivepin:0") && dying->connectTo("Fivepin:0"));
        staying.send(fromHex("90 30 64"));
        dying->send(fromHex("90 3C 64"));
        dying.reset();
        WAIT_FOR(synth.hex().startsWith("90 30 64 90 3C 64 80 3C"));

        // What `send` starts is meant to go on.
        QCOMPARE(Cli({"send", "alsa:Fivepin:In", "90 40 64"}).exitCode(), 0);
        staying.send(fromHex("C0 01"));
        WAIT_FOR(synth.hex().endsWith("C0 01"));
        QCOMPARE(synth.hex().mid(27), "90 40 64 C0 01");
    }

    void aSongGoesThroughTheKernelsQueueInOrder() {
        AlsaPeer synth("Synth");
        QByteArray track;
        QByteArray expected;
        for (int count = 0; count < 200; ++count) {
            const QByteArray note = fromHex(count % 2 == 0 ? "90 3C 64" : "80 3C 00");
            track += static_cast<char>(count % 3) + note;
            expected += note;
        }
        track += fromHex("00 FF 2F 00");
        const QString song = scratchFile(
            "song.mid", "MThd" + fromHex("00000006 0000 0001 0060") + "MTrk" +
                            fromHex(QByteArray::number(track.size(), 16).rightJustified(8, '0')) +
                            track);
        Cli play({"play", song, "alsa:Synth"});
        WAIT_EQUAL(synth.read(), expected);
        QCOMPARE(play.exitCode(), 0);
        QVERIFY(synth.queuedEvents() > 0);
    }

    void aSpyFollowsConnections() {
        AlsaPeer synth("Synth");
        AlsaPeer early("Early");
        QVERIFY(early.connectTo("Synth:0"));
        Cli spy({"monitor", "spy:Synth", "--json"});
        QVERIFY(spy.says("ready") && spy.says("cannot see") && spy.says("virtual"));
        early.send(fromHex("C0 01"));
        AlsaPeer late("Late");
        QVERIFY(late.connectTo("Synth:0"));
        WAIT_EQUAL(late.listeners(), 2);
        QVERIFY(early.disconnectTo("Synth:0"));
        WAIT_EQUAL(early.listeners(), 0);
        early.send(fromHex("C0 02"));
        late.send(fromHex("C0 03"));
        WAIT_EQUAL(spy.column("bytes"), "C0 01 | C0 03");
        QCOMPARE(asHex(synth.read()), "C0 01 C0 03");

        Child player("aplaymidi", {"--port", "Synth:0", "--delay", "20", midiFile()});
        QVERIFY(spy.says("cannot see what aplaymidi sends"));
    }
};

FIVEPIN_TEST(AlsaTest);

} // namespace fivepin::test

#include "alsa_test.moc"

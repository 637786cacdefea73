#include "support/bytes.h"
#include "support/pitch.h"
#include "support/servers.h"
#include "support/suite.h"
#include <QtEndian>
#include <csignal>

namespace fivepin::test {

/// A real JACK server, and JACK's own tools at the other end.
class JackTest : public QObject {
    Q_OBJECT

    static bool listed(const QString& port) { return JackServer::graph().contains(port); }

private slots:
    void hearsJackMidiseq() {
        const JackServer server;
        const Child sequencer("jack_midiseq", {"seq", "4800", "0", "60", "2400"});
        WAIT_FOR(listed("seq:out"));
        Cli ports({"ports"});
        QVERIFY(ports.says("jack:seq:out"));
        Cli monitor({"monitor", "seq", "--json", "--count", "3"});
        QCOMPARE(monitor.exitCode(), 0);
        QVERIFY(monitor.column("bytes").contains("90 3C 40 | 80 3C 40"));
    }

    /// A period is 5.3 ms, and these notes fall 2.083 ms apart.
    void timesAreFinerThanAPeriod() {
        const JackServer server;
        const Child sequencer("jack_midiseq", {"seq", "200", "0", "60", "100"});
        WAIT_FOR(listed("seq:out"));
        Cli monitor({"monitor", "seq", "--json", "--count", "500"});
        QCOMPARE(monitor.exitCode(), 0);
        const QList<QJsonObject> lines = monitor.objects();
        std::vector<double> gaps;
        for (qsizetype at = 1; at < lines.size(); ++at)
            gaps.push_back(lines[at]["time"].toDouble() - lines[at - 1]["time"].toDouble());
        std::ranges::sort(gaps);
        QVERIFY2(gaps.at(250) > 0.001, QByteArray::number(gaps.at(250)));
    }

    void isHeardByJackMidiDump() {
        const JackServer server;
        Child dump("stdbuf", {"-oL", "jack_midi_dump", "dump"});
        WAIT_FOR(listed("dump:input"));
        QCOMPARE(Cli({"send", "jack:dump:input", "90 3C 64 F0 7D 01 F7"}).exitCode(), 0);
        QVERIFY(dump.says("90 3c 64") && dump.says("f0 7d 01 f7"));
    }

    void aBurstThroughAVirtualPortLosesNothing() {
        const JackServer server;
        QByteArray burst;
        for (int count = 0; count < 20'000; ++count)
            burst += fromHex(asHex(Message::pitchBend({}, Value14(count % 16384))).toLatin1());
        burst += sysExOfSize(16'000);
        Cli monitor({"monitor", "virtual:Mine", "--json", "--count", "20001"});
        QVERIFY(monitor.says("ready"));
        QCOMPARE(Cli({"send", "Mine", scratchFile("burst.bin", burst)}).exitCode(), 0);
        QCOMPARE(monitor.exitCode(), 0);
        QCOMPARE(fromHex(monitor.column("bytes").toLatin1()), burst);
    }

    void routeGivesASketchAPortInBothDirections() {
        const JackServer server;
        Wire sketch(Wire::End::Device, scratchFile("sketch"));
        Cli route({"route", "--both", "serial:" + sketch.path(), "virtual:Arduino"});
        QVERIFY(route.says("ready"));
        Cli monitor({"monitor", "jack:Fivepin out Arduino:Arduino", "--json"});
        QVERIFY(monitor.says("ready"));
        QCOMPARE(Cli({"send", "Arduino", "C0 01"}).exitCode(), 0);
        WAIT_EQUAL(sketch.hex(), "C0 01");
        sketch.send(fromHex("C0 02"));
        WAIT_EQUAL(monitor.column("bytes"), "C0 02");
    }

    void aSysExTooLargeForJackIsRefusedAloud() {
        const JackServer server;
        Cli send({"send", "virtual:Mine", scratchFile("large.syx", sysExOfSize(65536))});
        QCOMPARE(send.exitCode(), 1);
        QVERIFY(send.err().contains("65536 bytes") && send.err().contains("JACK"));
    }

    void outlivesItsPeerAndItsServer() {
        std::optional<JackServer> server(std::in_place);
        const QStringList arguments{"seq", "4800", "0", "60", "2400"};
        std::optional<Child> sequencer(std::in_place, "jack_midiseq", arguments);
        WAIT_FOR(listed("seq:out"));
        Cli monitor({"monitor", "jack:seq:out", "--json"});
        QVERIFY(monitor.says("ready"));
        {
            Child events("stdbuf", {"-oL", "jack_evmon"});
            QVERIFY(events.says("Graph reordered"));
            sequencer.reset();
            QVERIFY(monitor.says("has gone") && events.says("Client Fivepin unregistered"));
            sequencer.emplace("jack_midiseq", arguments);
            WAIT_EQUAL(monitor.err().count("is back"), 1);
            QVERIFY(events.says("Client Fivepin registered"));
            QVERIFY2(!events.out().contains("watcher"), "It came and went while it waited");
        }

        server.reset();
        WAIT_EQUAL(monitor.err().count("Lost"), 2);
        sequencer.reset();
        server.emplace();
        sequencer.emplace("jack_midiseq", QStringList{"seq", "4800", "0", "72", "2400"});
        QVERIFY(monitor.says("90 48 40"));
        QCOMPARE(monitor.stop(SIGTERM), 0);
    }

    void theSynthSoundsThroughJack() {
        const JackServer server;
        Wire keys(Wire::End::Device, scratchFile("keys"));
        Cli route({"route", "serial:" + keys.path(), "synth"});
        QVERIFY(route.says("ready"));
        QVERIFY(listed("system:playback_1\n   Fivepin synth:left"));
        keys.send(fromHex("C0 49 90 45 7F")); // A flute, which sounds for as long as it is held.

        const QString wave = scratchFile("synth.wav");
        QCOMPARE(
            Child("jack_rec", {"-f", wave, "-d", "2", "-b", "16", "Fivepin synth:left"}).exitCode(),
            0);
        const QByteArray end = contentOf(wave).right(2 * qsizetype{12'000});
        std::vector<float> samples;
        for (qsizetype at = 0; at < end.size(); at += 2)
            samples.push_back(static_cast<float>(qFromLittleEndian<qint16>(end.data() + at)) /
                              32768);
        const double heard = pitchOf(samples, 48'000);
        QVERIFY2(std::abs(heard - 69) < 0.2, qPrintable(QString::number(heard)));
    }
};

FIVEPIN_TEST(JackTest);

} // namespace fivepin::test

#include "jack_test.moc"

#include "support/bytes.h"
#include "support/pitch.h"
#include "support/servers.h"
#include "support/suite.h"
#include <QtEndian>
#include <csignal>
#include <numeric>

namespace fivepin::test {

/// A real JACK server, and JACK's own tools at the other end.
class JackTest : public QObject {
    Q_OBJECT

    static bool listed(const QString& port) { return JackServer::graph().contains(port); }

    /// The frames of the messages that `jack_midi_dump -a` has printed with these bytes.
    static std::vector<qint64> framesOf(const QString& dump, const QString& bytes) {
        std::vector<qint64> frames;
        for (const QString& line : dump.split(u'\n')) {
            if (line.section(u':', 1).trimmed().startsWith(bytes))
                frames.push_back(line.section(u':', 0, 0).toLongLong());
        }
        return frames;
    }

    static qint64 medianGap(const std::vector<qint64>& frames) {
        std::vector<qint64> gaps(frames.size());
        std::adjacent_difference(frames.begin(), frames.end(), gaps.begin());
        std::sort(gaps.begin() + 1, gaps.end());
        return gaps.at(gaps.size() / 2);
    }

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
        // With --count, a slow sender might see it go before it knows that all has arrived.
        Cli monitor({"monitor", "virtual:Mine", "--json"});
        QVERIFY(monitor.says("ready"));
        QCOMPARE(Cli({"send", "Mine", scratchFile("burst.bin", burst)}).exitCode(), 0);
        WAIT_EQUAL(monitor.out().count(u'\n'), 20'001);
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
            QVERIFY(monitor.says("has gone") && events.says("Client seq unregistered"));
            sequencer.emplace("jack_midiseq", arguments);
            WAIT_EQUAL(monitor.err().count("is back"), 1);
            QVERIFY(events.says("Client seq registered"));
            QVERIFY2(!events.out().contains("Client Fivepin"),
                     "A client of ours came or went meanwhile");
        }

        server.reset();
        WAIT_EQUAL(monitor.err().count("Lost"), 2);
        sequencer.reset();
        server.emplace();
        sequencer.emplace("jack_midiseq", QStringList{"seq", "4800", "0", "72", "2400"});
        QVERIFY(monitor.says("90 48 40"));
        QCOMPARE(monitor.stop(SIGTERM), 0);
    }

    /// How exact they are is measured by the benchmark.
    void clockAndThruKeepTheirFrames_data() {
        QTest::addColumn<int>("period");
        QTest::newRow("256") << 256;
        QTest::newRow("1024") << 1024;
    }
    void clockAndThruKeepTheirFrames() {
        QFETCH(const int, period);
        const JackServer server(JackServer::Start::AndWait, period);
        Child dump("stdbuf", {"-oL", "jack_midi_dump", "-a", "dump"});
        WAIT_FOR(listed("dump:input"));
        const Child sequencer("jack_midiseq", {"seq", "900", "0", "60", "300"});
        WAIT_FOR(listed("seq:out"));
        Cli route({"route", "jack:seq:out", "jack:dump:input"});
        QVERIFY(route.says("ready"));
        const QString song = scratchFile("rest.mid", "MThd" + fromHex("00000006 0000 0001 0060") +
                                                         "MTrk" + fromHex("00000005 8300 FF2F00"));
        QCOMPARE(Cli({"play", "--clock", song, "jack:dump:input"}).exitCode(), 0);
        WAIT_EQUAL(framesOf(dump.out(), "f8").size(), std::size_t{96});
        QVERIFY(std::ranges::count_if(framesOf(dump.out(), "f8"),
                                      [&](qint64 frame) { return frame % period != 0; }) > 48);
        QVERIFY2(std::abs(medianGap(framesOf(dump.out(), "90 3c")) - 900) <= 10,
                 qPrintable(dump.out().right(900)));
    }

    void aSenderThatDiesHasItsNotesReleasedButSendDoesNot() {
        const JackServer server;
        Wire synth(Wire::End::Device, scratchFile("synth"));
        Cli route({"route", "virtual:In", "serial:" + synth.path()});
        QVERIFY(route.says("ready"));
        QCOMPARE(Cli({"send", "In:In", "90 40 64"}).exitCode(), 0);
        Wire keys(Wire::End::Device, scratchFile("keys"));
        Cli player({"route", "serial:" + keys.path(), "In:In"});
        QVERIFY(player.says("ready"));
        keys.send(fromHex("90 3C 64"));
        WAIT_EQUAL(synth.hex(), "90 40 64 90 3C 64");
        player.stop(SIGKILL);
        WAIT_FOR(endsSilent(synth.received()));
    }

    void periodsThatPassedUsByAreALoss() {
        const JackServer server(JackServer::Start::AndWait, 256, JackServer::LateClients::Skipped);
        const Child sequencer("jack_midiseq", {"seq", "480", "0", "60", "240"});
        WAIT_FOR(listed("seq:out"));
        Cli monitor({"monitor", "jack:seq:out"});
        WAIT_FOR(monitor.out().count("90 3C") > 100);
        monitor.stall();
        QTest::qWait(300);
        monitor.resume();
        QVERIFY(monitor.says("JACK went on without it"));
    }

    void aSpyFollowsConnections() {
        const JackServer server;
        const Child dump("jack_midi_dump", {"dump"});
        WAIT_FOR(listed("dump:input"));
        const Child sequencer("jack_midiseq", {"seq", "4800", "0", "60", "2400"});
        WAIT_FOR(listed("seq:out"));
        Cli spy({"monitor", "spy:dump", "--json"});
        QVERIFY(spy.says("ready"));
        QCOMPARE(Child("jack_connect", {"seq:out", "dump:input"}).exitCode(), 0);
        QVERIFY(spy.says("90 3C 40") && spy.says("Spy on dump:input"));
        QCOMPARE(Child("jack_disconnect", {"seq:out", "dump:input"}).exitCode(), 0);
        WAIT_FOR(!listed("   seq:out"));
        QCOMPARE(Cli({"send", "spy:dump", "F8"}).exitCode(), 2);
    }

    void asksForRealTimePriorityAndWorksWithout() {
        if (Child("chrt", {"--rr", "1", "true"}).exitCode() != 0)
            QSKIP("This user may not have real-time priority.");
        const JackServer server;
        for (const bool wanted : {true, false}) {
            Child monitor("env", {wanted ? "FIVEPIN_REALTIME=1" : "FIVEPIN_REALTIME=0",
                                  "fivepin-cli", "monitor", "virtual:Mine"});
            QVERIFY(monitor.says("ready"));
            Child policies("chrt", {"--all-tasks", "--pid", QString::number(monitor.processId())});
            QCOMPARE(policies.exitCode(), 0);
            QCOMPARE(policies.out().contains("SCHED_RR"), wanted);
            QCOMPARE(Cli({"send", "Mine", "C0 01"}).exitCode(), 0);
            QVERIFY(monitor.says("C0 01"));
        }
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

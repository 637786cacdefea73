#include "alsa_peer.h"
#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"

namespace fivepin::test {

/// A real PipeWire, through its JACK library, its PulseAudio server and its bridge to ALSA.
class PipeWireTest : public QObject {
    Q_OBJECT

    /// Whether the sink is being given anything but silence.
    static bool speakersSound() {
        Child recorder("parec", {"--device=speakers.monitor", "--format=u8", "--latency-msec=50"});
        std::ignore = QTest::qWaitFor([&] { return recorder.out().size() > 20'000; }, kTimeoutMs);
        return std::ranges::any_of(recorder.out(),
                                   [](QChar sample) { return sample.unicode() < 0x7E; });
    }

private slots:
    void initTestCase() {
        if (!PipeWireServer::isInstalled())
            QSKIP("PipeWire is not installed: scripts/packages pipewire.");
    }
    void cleanup() { PipeWireServer::useItsJack(false); }

    void withoutPwJackTheAdviceNamesIt() {
        const PipeWireServer server;
        Cli send({"send", "jack:anything", "F8"});
        QCOMPARE(send.exitCode(), 1);
        QVERIFY(send.err().contains("pw-jack") && !send.err().contains("Start one"));
    }

    void aSysExTooLargeForItIsRefusedAloud() {
        const PipeWireServer server;
        PipeWireServer::useItsJack(true);
        Cli monitor({"monitor", "virtual:Far"});
        QVERIFY(monitor.says("ready"));
        Cli send({"send", "Far", scratchFile("dump.syx", sysExOfSize(9000))});
        QCOMPARE(send.exitCode(), 1);
        QVERIFY(send.err().contains("9000 bytes") && send.err().contains("PipeWire"));
    }

    void theSynthSoundsAgainAfterARestart_data() {
        QTest::addColumn<bool>("throughJack");
        QTest::newRow("PulseAudio") << false;
        QTest::newRow("JACK") << true;
    }
    void theSynthSoundsAgainAfterARestart() {
        QFETCH(const bool, throughJack);
        std::optional<PipeWireServer> server(std::in_place);
        PipeWireServer::useItsJack(throughJack);
        Wire keys(Wire::End::Device, scratchFile("keys"));
        Cli route({"route", "serial:" + keys.path(), "synth"});
        QVERIFY(route.says("ready"));
        const auto plays = [&] {
            keys.send(
                fromHex("C0 49 90 45 7F")); // A flute, which sounds for as long as it is held.
            return speakersSound();
        };
        QVERIFY(!speakersSound());
        WAIT_FOR(plays());

        server.reset();
        QVERIFY(route.says("The built-in synth is silent"));
        server.emplace();
        WAIT_FOR(plays());
    }

    void anAlsaPortWinsOverItsCopy() {
        REQUIRE_ALSA();
        const PipeWireServer server;
        PipeWireServer::useItsJack(true);
        AlsaPeer synth("Polysynth");
        WAIT_FOR(PipeWireServer::graph().contains("Polysynth"));
        Cli send({"send", "polysyn", "C0 01"});
        WAIT_EQUAL(asHex(synth.read()), "C0 01");
        QCOMPARE(send.exitCode(), 0);
        Cli ports({"ports"});
        QCOMPARE(ports.exitCode(), 0);
        QCOMPARE(ports.out().count("Polysynth"), 1);

        Cli cut({"send", "jack:Polysynth", scratchFile("dump.syx", sysExOfSize(2000))});
        QCOMPARE(cut.exitCode(), 1);
        QVERIFY(cut.err().contains("use the ALSA port itself"));
    }
};

FIVEPIN_TEST(PipeWireTest);

} // namespace fivepin::test

#include "pipewire_test.moc"

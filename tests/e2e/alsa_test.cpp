#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"
#include <QFileInfo>
#include <csignal>

namespace fivepin::test {

/// The kernel's sequencer, and alsa-utils at the other end. Only the tests' own ports are used.
class AlsaTest : public QObject {
    Q_OBJECT

    static QString connections() {
        Child list("aconnect", {"--list"});
        return list.exitCode() == 0 ? list.out() : QString();
    }

    /// A format 0 file with a note and a SysEx.
    static QString midiFile() {
        const QByteArray track =
            fromHex("00 92 3C 64  01 F0 03 7D 01 F7  01 82 3C 00  00 FF 2F 00");
        return scratchFile("tune.mid", "MThd" + fromHex("00000006 0000 0001 0060") + "MTrk" +
                                           fromHex("000000") + static_cast<char>(track.size()) +
                                           track);
    }

private slots:
    void initTestCase() {
        if (!QFileInfo("/dev/snd/seq").isWritable())
            QSKIP("There is no ALSA sequencer here: /dev/snd/seq cannot be opened.");
        qunsetenv("ALSA_CONFIG_PATH");
    }

    void aVirtualPortHearsAplaymidi() {
        Cli monitor({"monitor", "virtual:Fivepin test", "--json", "--count", "3"});
        QVERIFY(monitor.says("ready"));
        QVERIFY(connections().contains("Fivepin test"));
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
};

FIVEPIN_TEST(AlsaTest);

} // namespace fivepin::test

#include "alsa_test.moc"

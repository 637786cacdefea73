#include "real_window.h"
#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"

#include <csignal>

namespace fivepin::test {

/// Set-up files, in the real programs.
class RunTest : public QObject {
    Q_OBJECT

    /// Each `@` begins the name of a pseudo-terminal.
    static QString setupOf(QByteArray routes, const QByteArray& more = {}) {
        routes.replace('@', "serial:" + scratchFile("port-").toUtf8());
        return scratchFile("stage.json",
                           json("{'fivepin_setup': 1, 'routes': [" + routes + "]," + more + "}"));
    }

private slots:
    void itWaitsForAMissingPortWhileTheOthersPlay() {
        Wire a(Wire::End::Device, scratchFile("port-a"));
        const Wire x(Wire::End::Device, scratchFile("port-x"));
        scratchFile(
            "low.json",
            json(
                "{'fivepin': 1, 'rules': [{'from': {'type': 'note'}, 'to': {'transpose': -12}}]}"));
        Cli cli({"run", setupOf("{'from': '@a', 'to': '@x', 'channels': [1]}, {'from': '@a', 'to': "
                                "'@late', 'channels': [2]}",
                                "'mapping': 'low.json'")});
        QVERIFY(cli.says("ready"));
        QVERIFY(cli.err().contains("late"));
        a.send(fromHex("91 3C 64 90 3C 64"));
        WAIT_EQUAL(x.hex(), "90 30 64");
        QVERIFY(cli.says("3 bytes: the port is not connected"));

        const Wire late(Wire::End::Device, scratchFile("port-late"));
        WAIT_FOR((a.send(fromHex("C1 05")), late.hex().startsWith("C1 05")));
        cli.stop(SIGTERM);
        WAIT_EQUAL(x.hex(), "90 30 64 80 30 00");
    }

    void aMistakeNamesItsFieldAndOpensNothing() {
        const QString path = setupOf("{'from': '@a', 'to': '@x', 'channels': [0]}");
        Cli cli({"run", path});
        Child window("fivepin", {"--setup", path});
        for (Child* program : std::initializer_list<Child*>{&cli, &window}) {
            QCOMPARE(program->exitCode(), 1);
            QVERIFY2(program->err().contains("Route 1: \"channels\""), qPrintable(program->err()));
        }
    }

    void theWindowPlaysASetupAndDoesNotRememberIt() {
        const XServer server;
        const Wire x(Wire::End::Device, scratchFile("port-x"));
        const Wire y(Wire::End::Device, scratchFile("port-y"));
        RealWindow window(
            {"--setup", setupOf("{'from': 'piano', 'to': '@x'}, {'from': 'song', 'to': '@y'}",
                                "'mapping': 'preset:gm_mixer'")});
        QVERIFY(xdotool("key q"));
        WAIT_EQUAL(x.hex(), "90 3C 64 80 3C 00");
        QCOMPARE(window.stop(SIGTERM), 0);
        QCOMPARE(y.hex(), "");
        const QByteArray settings =
            contentOf(qEnvironmentVariable("XDG_CONFIG_HOME") + "/fivepin/settings.json");
        QVERIFY(settings.contains("preset:starter") && !settings.contains("serial:"));
    }
};

FIVEPIN_TEST(RunTest);

} // namespace fivepin::test

#include "run_test.moc"

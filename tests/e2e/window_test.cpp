#include "real_window.h"
#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"
#include <csignal>

namespace fivepin::test {

class WindowTest : public QObject {
    Q_OBJECT
    XServer x_;

    static QString captured(const QString& path, const QString& field) {
        Cli dump({"dump", path, "--json"});
        dump.exitCode();
        return dump.column(field);
    }

private slots:
    void aClickComesOutOfDinOutAndDinInComesBack() {
        SimulatedBoard board;
        const QString capture = scratchFile("window.fivepin");
        const QString port = SimulatedBoard::port();
        RealWindow window({"--in", port, "--out", port, "--capture", capture});
        QVERIFY(window.pointAt(RealWindow::kMiddleC) && xdotool("click 1"));
        WAIT_EQUAL(board.din().hex(), "90 3C 7F 80 3C 00");

        board.din().send(fromHex("B1 07 60"));
        WAIT_EQUAL(captured(capture, "dir"), "out | out | in");
        QVERIFY(captured(capture, "text").endsWith("Control Channel Volume (7) = 96"));
        QVERIFY(xdotool("key ctrl+q"));
        QCOMPARE(window.exitCode(), 0);
        QCOMPARE(board.din().hex(), "90 3C 7F 80 3C 00");
    }

    void aSignalReleasesNotesAndFinishesTheCapture() {
        for (const int signal : {SIGINT, SIGTERM}) {
            const Wire gear(Wire::End::Device, scratchFile("gear"));
            const QString capture = scratchFile(QString::number(signal) + ".fivepin");
            RealWindow window({"--out", "serial:" + gear.path(), "--capture", capture});
            QVERIFY(xdotool("keydown q"));
            WAIT_EQUAL(gear.hex(), "90 3C 64");
            QCOMPARE(window.stop(signal), 0);
            QVERIFY(xdotool("keyup q"));
            WAIT_EQUAL(gear.hex(), "90 3C 64 80 3C 00");
            QCOMPARE(captured(capture, "bytes"), "90 3C 64 | 80 3C 00");
        }
    }

    void explainsMistakesWithoutOpening() {
        Child usage("fivepin", {"--in", "serial:"});
        QCOMPARE(usage.exitCode(), 2);
        QVERIFY(usage.err().contains("names no device"));
        Child blind("env", {"-u", "DISPLAY", "-u", "QT_QPA_PLATFORM", "fivepin"});
        QCOMPARE(blind.exitCode(), 1);
        QVERIFY(blind.err().contains("no display"));
    }
};

FIVEPIN_TEST(WindowTest);

} // namespace fivepin::test

#include "window_test.moc"

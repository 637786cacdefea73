#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"
#include <csignal>

namespace fivepin::test {

/// The command line and fivepin-board, in real time.
class BoardTest : public QObject {
    Q_OBJECT

private slots:
    void sendReturnsOnlyOnceTheLastByteHasLeft() {
        SimulatedBoard board;
        const QByteArray bytes = fromHex("90 3C 64") + sysExOfSize(3000);
        Cli send({"send", SimulatedBoard::port(), scratchFile("dump.bin", bytes)});
        QCOMPARE(send.exitCode(), 0);
        // The next host would have the note released, had the first not said goodbye.
        QCOMPARE(Cli({"send", SimulatedBoard::port(), "F6"}).exitCode(), 0);
        WAIT_EQUAL(board.din().received(), bytes + fromHex("F6"));
    }

    void aKilledHostLeavesNoNoteStuck() {
        SimulatedBoard board;
        Cli send({"send", SimulatedBoard::port(), "--gap", "600000", "90 3C 64 F8"});
        WAIT_EQUAL(board.din().hex(), "90 3C 64");
        send.stop(SIGKILL);
        WAIT_EQUAL(board.din().hex(), "90 3C 64 80 3C 00");
    }

    void theHostReconnectsAfterAResetAndAReplug() {
        std::optional<SimulatedBoard> board(std::in_place);
        Cli monitor({"monitor", SimulatedBoard::port(), "--json"});
        QVERIFY(monitor.says("ready"));
        board->process().type("reset\n");
        WAIT_EQUAL(monitor.err().count("is back"), 1);
        board.emplace();
        WAIT_EQUAL(monitor.err().count("is back"), 2);
        board->din().send(fromHex("90 3C F8 64"));
        WAIT_EQUAL(monitor.column("bytes"), "F8 | 90 3C 64");
    }

    void theSimulatorExplainsMistakes() {
        Child wrong("fivepin-board",
                    {"mega", "--host", scratchFile("file", "mine"), "--din", scratchFile("din")});
        QCOMPARE(wrong.exitCode(), 1);
        QCOMPARE(contentOf(scratchFile("file")), "mine");

        SimulatedBoard board;
        board.process().type("pin D4 0\nadc A0 512\npin D99 1\n");
        QVERIFY(board.process().says("D99"));
        QCOMPARE(board.process().err().count(u'\n'), 1);
    }
};

FIVEPIN_TEST(BoardTest);

} // namespace fivepin::test

#include "board_test.moc"

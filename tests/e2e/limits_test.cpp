#include "midi/capture_format.h"
#include "support/bytes.h"
#include "support/child.h"
#include "support/suite.h"
#include "support/wire.h"

#include <QDir>
#include <csignal>

namespace fivepin::test {

/// Files far beyond each limit, given to programs that may have only 256 MB.
class LimitsTest : public QObject {
    Q_OBJECT

    static QStringList capped(const QStringList& command) {
        return QStringList("--data=256000000") + command;
    }

    /// Four gigabytes, which take no room on the disk.
    static QString hugeFile(const QString& name, const QByteArray& start) {
        const QString path = scratchFile(name, start);
        return QFile::resize(path, qint64{4} << 30) ? path : QString();
    }

private slots:
    static void initTestCase() {
        if (QByteArray(FIVEPIN_CXX_FLAGS).contains("-fsanitize"))
            QSKIP("A sanitizer reserves more memory than the cap allows.");
    }

    void isRefused_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QString>("reason");
        const auto row = [](const char* name, const QStringList& arguments, const QString& reason) {
            QTest::newRow(name) << arguments << reason;
        };
        const QByteArray song = "MThd" + fromHex("00000006 0000 0001 0060") + "MTrk";
        const QString small = scratchFile("small.syx", fromHex("F0 7D F7"));
        const QStringList route{"route", "virtual:A", "virtual:B", "--mapping"};
        row("song", {"dump", hugeFile("a.mid", song)}, "limit of 64 MiB");
        row("dump", {"dump", hugeFile("a.syx", "\xF0")}, "limit of 64 MiB");
        row("send", {"send", "virtual:A", hugeFile("b.syx", "\xF0")}, "limit of 64 MiB");
        row("endless", {"send", "virtual:A", "/dev/zero"}, "limit of 64 MiB");
        row("capture",
            {"dump", hugeFile("a.fivepin", midi::capture::header(QDateTime::fromSecsSinceEpoch(0)) +
                                               fromHex("FF FF FF FF"))},
            "damaged at byte 18");
        row("mapping", route + QStringList(hugeFile("a.json", "{")), "limit of 2 MiB");
        row("nested mapping",
            route + QStringList(scratchFile("b.json", QByteArray(1'000'000, '['))),
            "too deeply nested");
        row("names", {"dump", small, "--ins", hugeFile("a.ins", ".Patch Names")}, "limit of 8 MiB");
    }
    void isRefused() {
        QFETCH(QStringList, arguments);
        QFETCH(QString, reason);
        Child cli("prlimit", capped(QStringList("fivepin-cli") + arguments));
        QCOMPARE(cli.exitCode(), 1);
        QVERIFY2(cli.err().contains(reason), qPrintable(cli.err()));
    }

    void aDeclaredLengthTakesNoMemory() {
        const QByteArray song = "MThd" + fromHex("00000006 0001 FFFF 0060") + "MTrk" +
                                fromHex("FFFFFFFF 00 90 3C 64 00 F0 FF FF FF 7F 01");
        Child cli("prlimit", capped({"fivepin-cli", "dump", scratchFile("claims.mid", song)}));
        QCOMPARE(cli.exitCode(), 0);
        QVERIFY(cli.out().contains("Note On"));
    }

    void theWindowStartsWithoutSettingsThatAreTooLarge() {
        QVERIFY(QDir().mkpath(scratchFile("config/fivepin")));
        const QString settings = hugeFile("config/fivepin/settings.json", "{");
        Wire gear(Wire::End::Device, scratchFile("gear"));
        Child window("prlimit",
                     capped({"fivepin", "--in", "serial:" + gear.path(), "--out", "virtual:None"}));
        WAIT_EQUAL(gear.baudRate(), 115200U);
        QCOMPARE(window.stop(SIGTERM), 0);
        QCOMPARE(QFileInfo(settings).size(), qint64{4} << 30);
    }
};

FIVEPIN_TEST(LimitsTest);

} // namespace fivepin::test

#include "limits_test.moc"

#include "support/servers.h"
#include "support/suite.h"
#include <QDir>

namespace fivepin::test {

/// Real music, with python3-mido saying what is in it.
class SongsTest : public QObject {
    Q_OBJECT

    static QString song(const QString& name) {
        return "/usr/share/games/openttd/baseset/openmsx/" + name;
    }
    static QString streamFile() { return scratchFile("song.bin"); }

    static QList<QJsonObject> readWithMido(const QStringList& files) {
        Child mido("/usr/bin/python3",
                   QStringList{FIVEPIN_TESTS_DIR "/e2e/song_stream.py", streamFile()} + files);
        return mido.exitCode() == 0 ? mido.objects() : QList<QJsonObject>();
    }

    static void compare(Child& ours, const QList<QJsonObject>& midos) {
        QCOMPARE(ours.exitCode(), 0);
        const QList<QJsonObject> logged = ours.objects();
        QVERIFY(midos.size() > 1000);
        QCOMPARE(logged.size(), midos.size());
        for (qsizetype at = 0; at < midos.size(); ++at) {
            for (const QString& field : midos[at].keys())
                QCOMPARE(logged[at][field], midos[at][field]);
        }
    }

private slots:
    void aSongIntoDinInIsLoggedAsMidoReadsIt() {
        const QList<QJsonObject> midos = readWithMido({song("midnight_snow_run.mid")});
        SimulatedBoard board({"uno"});
        Cli monitor({"monitor", SimulatedBoard::port(), "--json", "--count",
                     QString::number(midos.size())});
        QVERIFY(monitor.says("ready"));
        board.din().send(contentOf(streamFile()));
        compare(monitor, midos);
    }

    void everySongDumpsAsMidoReadsIt() {
        QStringList files;
        for (const QString& name : QDir(song("")).entryList({"*.mid"}))
            files += song(name);
        const QList<QJsonObject> midos = readWithMido(files);
        Cli dump({"dump", "--raw", "--json", streamFile()});
        compare(dump, midos);
    }

    void theConformanceFilesDumpAsMidoReadsThem() {
        if (qEnvironmentVariableIsEmpty("FIVEPIN_TEST_DATA"))
            QSKIP("FIVEPIN_TEST_DATA does not name a folder that holds test-midi-files.");
        const QDir folder(qEnvironmentVariable("FIVEPIN_TEST_DATA") + "/test-midi-files");
        QStringList files;
        for (const QString& name : folder.entryList(
                 {"test-all-*.mid", "test-control-*.mid", "test-rpn-*.mid", "test-sysex-*.mid"}))
            files += folder.filePath(name);
        const QList<QJsonObject> midos = readWithMido(files);
        Cli dump({"dump", "--raw", "--json", streamFile()});
        compare(dump, midos);
    }
};

FIVEPIN_TEST(SongsTest);

} // namespace fivepin::test

#include "songs_test.moc"

#include "monitor/export.h"
#include "monitor/findings/finding_text.h"
#include "monitor/selection.h"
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
            for (const QString& field : midos[at].keys()) {
                if (field != u"due")
                    QCOMPARE(logged[at][field], midos[at][field]);
            }
        }
    }

    /// As the window would have it, which looks for stuck notes all the time.
    static monitor::Recording heard(const QList<QJsonObject>& midos, QStringList& findings) {
        monitor::Recording recording;
        std::vector<midi::Event> events = midi::readStream(midi::bytesOf(contentOf(streamFile())));
        for (qsizetype at = 0; at < midos.size(); ++at) {
            events.at(at).time = midi::Timestamp(qRound64(midos[at]["due"].toDouble() * 1e6));
            recording.doctor.checkNotes(recording.decoder, events[at].time);
            recording.add(events[at]);
            for (const auto& [key, finding] : recording.doctor.findings().all())
                findings += monitor::describe(finding, {}).what;
            findings.removeDuplicates();
        }
        return recording;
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

    void everySongDumpsAsMidoReadsItAndRaisesNoAlarm() {
        QStringList files;
        for (const QString& name : QDir(song("")).entryList({"*.mid"}))
            files += song(name);
        const QList<QJsonObject> midos = readWithMido(files);
        Cli dump({"dump", "--raw", "--json", streamFile()});
        compare(dump, midos);

        QStringList findings;
        QCOMPARE(heard(midos, findings).history.size(), midos.size());
        QCOMPARE(findings.join(u' '), "");
    }

    void aSavedSongOpensInMidoWithItsTiming() {
        const QList<QJsonObject> played = readWithMido({song("midnight_snow_run.mid")});
        QStringList findings;
        const QString path = scratchFile("saved.mid");
        monitor::exportTape({monitor::allOf(heard(played, findings).history),
                             [](midi::PortId) { return QString(); },
                             {},
                             {}},
                            path);
        const QList<QJsonObject> saved = readWithMido({path});
        QVERIFY(played.size() > 1000);
        QCOMPARE(saved.size(), played.size());
        for (qsizetype at = 0; at < played.size(); ++at) {
            QCOMPARE(saved[at]["bytes"], played[at]["bytes"]);
            const double due = played[at]["due"].toDouble() - played[0]["due"].toDouble();
            QVERIFY(std::abs(saved[at]["due"].toDouble() - due) < 0.001);
        }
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

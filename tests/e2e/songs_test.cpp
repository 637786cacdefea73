#include "midi/hex.h"
#include "midi/printed_text_filter.h"
#include "midi/smf/song_file.h"
#include "monitor/export.h"
#include "monitor/findings/finding_text.h"
#include "monitor/selection.h"
#include "support/bytes.h"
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
    static double secondsOf(midi::Timestamp time) {
        return std::chrono::duration<double>(time).count();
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
            recording.diagnostics.checkNotes(recording.decoder, events[at].time);
            recording.add(events[at]);
            for (const auto& [key, finding] : recording.diagnostics.findings().all())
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

        QByteArray passed;
        midi::PrintedTextFilter filter;
        const midi::PrintedTextFilter::Handlers handlers{
            [&](midi::Bytes bytes, midi::Timestamp) { passed.append(midi::viewOf(bytes)); },
            [](midi::Event&&) {}};
        filter.feed(midi::bytesOf(contentOf(streamFile())), {}, handlers);
        filter.finish(handlers);
        QVERIFY(passed == contentOf(streamFile()));

        QStringList findings;
        QCOMPARE(heard(midos, findings).history.size(), midos.size());
        QCOMPARE(findings.join(u' '), "");
    }

    void everySongIsReadAsMidoReadsItAndSurvivesWriting() {
        const QStringList names = QDir(song("")).entryList({"*.mid"});
        QCOMPARE(names.size(), 31);
        QStringList files;
        QStringList written;
        for (const QString& name : names) {
            files += song(name);
            written += scratchFile(name);
            QCOMPARE(Cli({"convert", files.back(), written.back()}).exitCode(), 0);
        }
        const QList<QJsonObject> midos = readWithMido(files);
        for (const QStringList& set : {files, written}) {
            qsizetype at = 0;
            for (double start = 0; const QString& file : set) {
                const midi::Song read = midi::readSong(file);
                QCOMPARE(read.warnings.join(u' '), "");
                for (std::size_t index = 0; index < read.items.size(); ++index) {
                    const midi::Event event = read.event(index);
                    if (event.kind == midi::EventKind::Meta)
                        continue;
                    const QJsonObject& mido = midos.at(at++);
                    QCOMPARE(midi::toHex(event.bytes()), mido["bytes"].toString());
                    QVERIFY(std::abs(start + secondsOf(event.time) - mido["due"].toDouble()) <
                            0.001);
                }
                start += secondsOf(read.length) + 60;
            }
            QCOMPARE(at, midos.size());
        }
    }

    void aSongPlaysThroughTheUnoWithNothingLost() {
        const QString file = song("midnight_snow_run.mid");
        QByteArray bytes;
        for (const QJsonObject& mido : readWithMido({file}))
            bytes += fromHex(mido["bytes"].toString().toLatin1());
        SimulatedBoard board({"uno"});
        Cli play({"play", file, SimulatedBoard::port(), "--speed", "20"});
        QCOMPARE(play.exitCode(), 0);
        const auto heard = [&] {
            return outline(midi::readStream(midi::bytesOf(board.din().received())));
        };
        WAIT_EQUAL(heard(), outline(midi::readStream(midi::bytesOf(bytes))));
    }

    void aSavedSongOpensInMidoWithItsTiming() {
        const QList<QJsonObject> played = readWithMido({song("midnight_snow_run.mid")});
        QStringList findings;
        const QString path = scratchFile("saved.mid");
        monitor::exportEvents({monitor::allOf(heard(played, findings).history),
                               [](midi::PortId) { return QString(); },
                               {},
                               {}},
                              path);
        const QList<QJsonObject> saved = readWithMido({path});
        QVERIFY(played.size() > 1000);
        QCOMPARE(saved.size(), played.size());
        const QString split = scratchFile("split.mid");
        QCOMPARE(Cli({"convert", path, split, "--format", "1"}).exitCode(), 0);
        for (const QString& file : {path, split}) {
            Child csv("midicsv", {file});
            QCOMPARE(csv.exitCode(), 0);
            QCOMPARE(csv.out().count("_c, "), played.size());
        }
        for (qsizetype at = 0; at < played.size(); ++at) {
            QCOMPARE(saved[at]["bytes"], played[at]["bytes"]);
            const double due = played[at]["due"].toDouble() - played[0]["due"].toDouble();
            QVERIFY(std::abs(saved[at]["due"].toDouble() - due) < 0.001);
        }
    }

    void theConformanceFilesAreReadRightly() {
        if (qEnvironmentVariableIsEmpty("FIVEPIN_TEST_DATA"))
            QSKIP("FIVEPIN_TEST_DATA does not name a folder that holds test-midi-files.");
        const QDir folder(qEnvironmentVariable("FIVEPIN_TEST_DATA") + "/test-midi-files");
        const QRegularExpression scale("running-status|vlq|non-midi-track|corrupt|illegal");
        const QRegularExpression warned("missing-byte|illegal|type-0");
        QStringList ordinary;
        QStringList bytes;
        QMap<QString, double> lengths;
        for (const QString& name : folder.entryList({"*.mid"})) {
            Cli dump({"dump", "--json", folder.filePath(name)});
            const bool refused = name.contains("empty-file") || name.contains("not-a-midi");
            QVERIFY2(dump.exitCode() == (refused ? 1 : 0), qPrintable(name));
            QVERIFY2(dump.err().isEmpty() != (refused || name.contains(warned)),
                     qPrintable(name + dump.err()));
            QStringList notes;
            QStringList messages;
            for (const QJsonObject& line : dump.objects()) {
                lengths[name] = line["time"].toDouble();
                if (line["type"].toString() != u"meta")
                    messages += line["bytes"].toString();
                if (line["type"].toString() == u"note_on" && line["velocity"].toInt() > 0)
                    notes += QString::number(line["note"].toInt());
            }
            if (name.contains(scale)) {
                QCOMPARE(notes.join(u' '), "60 62 64 65 67 69 71 72");
            } else if (!refused && !name.contains("2-tracks")) {
                ordinary += folder.filePath(name);
                bytes += messages;
            }
        }
        QStringList midos;
        for (const QJsonObject& mido : readWithMido(ordinary))
            midos += mido["bytes"].toString();
        QVERIFY(midos.size() > 1000);
        QCOMPARE(bytes, midos);
        QCOMPARE(lengths["test-2-tracks-type-0.mid"], lengths["test-2-tracks-type-1.mid"]);
        QCOMPARE(lengths["test-2-tracks-type-2.mid"], 2 * lengths["test-2-tracks-type-1.mid"]);
        QCOMPARE(lengths["test-silence-end-of-track.mid"], 5);
    }
};

FIVEPIN_TEST(SongsTest);

} // namespace fivepin::test

#include "songs_test.moc"

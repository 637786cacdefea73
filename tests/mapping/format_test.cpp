#include "mapping/format/mapping_file.h"
#include "midi/text.h"
#include "support/mappings.h"
#include "support/suite.h"
#include <QStringEncoder>

namespace fivepin::test {

class FormatTest : public QObject {
    Q_OBJECT

    static QString stageRig() {
        return QString::fromUtf8(json(
            "{'fivepin': 1, 'name': 'Bühne – 1',\n'controls': [\n"
            "{'kind': 'fader', 'label': 'Cutoff', 'pins': ['A0'],"
            " 'send': {'type': 'cc', 'channel': 1, 'number': 74}},\n"
            "{'kind': 'encoder', 'pins': ['D2', 'D3'],"
            " 'send': {'type': 'cc', 'channel': 1, 'number': 16, 'relative': 'sign_magnitude'}}],\n"
            "'rules': [\n"
            "{'from': {'type': 'note', 'low': 0, 'high': 59},"
            " 'to': {'channel': 2, 'transpose': -12}},\n"
            "{'from': {'type': 'cc', 'channel': 1, 'number': 1},"
            " 'to': {'type': 'pitch_bend', 'channel': 3}}]}\n"));
    }
    static mapping::MappingFile read(const QByteArray& content) {
        return mapping::MappingFile::read(scratchFile("mapping.json", content));
    }
    static QString refusal(const QByteArray& content) {
        try {
            read(json(content));
        } catch (const Error& error) {
            return error.text();
        }
        return {};
    }

private slots:
    void everySpellingReadsTheSame() {
        const mapping::MappingFile clean = read(stageRig().toUtf8());
        QCOMPARE(clean.warning, "");
        QCOMPARE(clean.mapping.rules.size(), 2);
        const auto utf16 = [](QStringEncoder::Encoding kind) -> QByteArray {
            return QStringEncoder(kind, QStringEncoder::Flag::WriteBom)(stageRig());
        };
        for (const QByteArray& content : QByteArrayList{
                 fromHex("EF BB BF") + stageRig().toUtf8(), utf16(QStringEncoder::Utf16LE),
                 utf16(QStringEncoder::Utf16BE), stageRig().replace(u'–', QChar(0x96)).toLatin1(),
                 stageRig().replace("\n", "\r\n").toUtf8(),
                 stageRig().replace("type", "TYPE").replace("pitch_bend", "Pitch Bend").toUtf8(),
                 stageRig().replace("59", "\"b3\"").replace("74", "\"0x4A\"").toUtf8()})
            QVERIFY2(read(content).mapping == clean.mapping, content.constData());
        QCOMPARE(read(stageRig().toUtf8().replace("Cutoff", "\xE9")).mapping.name,
                 clean.mapping.name);
    }

    void allThatWasReadIsSavedAgain() {
        const mapping::MappingFile first = read(json(
            "{'fivepin': 1, 'author': {'a': [1]}, 'controls': [{'kind': 'xy', 'shape': 'round',"
            "'colour': '#102030', 'bank': 'B', 'default': 9, 'snapshots': {'Verse': 5},"
            "'send': {'type': 'nrpn', 'number': 130, 'bits': 7, 'min': 2, 'curve': 'soft', 'z': 0},"
            "'input': {'type': 'cc', 'number': 3, 'port': 'Keys'}, 'pickup': true,"
            "'y': {'send': {'type': 'sysex', 'template': 'F0 7D vh vl F7', 'invert': true}}}],"
            "'rules': [{'from': {'type': 'clock'}, 'drop': true, 'enabled': false, 'why': 'x'}]}"));
        QVERIFY(first.warning.contains("Control 1: shape"));
        const QString path = scratchFile("saved.json");
        saveMapping(first.mapping, path);
        QVERIFY(mapping::MappingFile::read(path).mapping == first.mapping);
        for (const char* kept : {"author", "round", "\"z\"", "why", "Verse", "vh vl"})
            QVERIFY2(contentOf(path).contains(kept), kept);
    }

    void aFieldWithAnyNameKeepsItsValue() {
        const QString key = "coltrol" + QString(20, QChar(0x19)) + "boÃ¡rd";
        const mapping::MappingFile file =
            read(json("{'fivepin': 1, 'board': {}, '" + key.toUtf8() + "': 'kept'}"));
        saveMapping(file.mapping, scratchFile("saved.json"));
        QVERIFY(contentOf(scratchFile("saved.json")).contains("kept"));
    }

    void aMistakeIsNamedWithWhatIsAllowed() {
        const auto control = [](const QByteArray& fields) {
            return "{'fivepin': 1, 'controls': [{'label': 'A', " + fields + "}]}";
        };
        const QList<std::pair<QByteArray, QString>> cases{
            {"{'fivepin': 1,\n\n'name' 'x'}", "line 3"},
            {"{'name': 'x'}", "no mapping"},
            {"{'fivepin': 2}", "later Fivepin"},
            {QByteArray(100'000, '['), "nested"},
            {QByteArray(3 << 20, ' '), "limit of 2 MiB"},
            {control("'kind': 'slider'"), "Control 1 (A): \"kind\" is \"slider\""},
            {control("'kind': 'slider'"), "one of fader, knob, encoder"},
            {control("'kind': 'fader', 'send': {'type': 'cc', 'number': 1, 'channel': 17}"),
             "\"send.channel\" is \"17\", and must be a number from 1 to 16"},
            {control("'kind': 'fader', 'send': {'type': 'cc'}"), "\"send.number\" is missing"},
            {control("'kind': 'fader', 'send': {'type': 'note', 'number': 1}"), "only a button"},
            {control("'kind': 'fader', 'send': {'type': 'sysex', 'template': 'F0 vv cs F7'}"),
             "Roland"}};
        for (const auto& [content, words] : cases)
            QVERIFY2(refusal(content).contains(words, Qt::CaseInsensitive),
                     qPrintable(refusal(content)));
    }
};

FIVEPIN_TEST(FormatTest);

} // namespace fivepin::test

#include "format_test.moc"

#include "fake_gear.h"
#include "session/setup_file.h"
#include "support/suite.h"

#include <QDir>

namespace fivepin::test {

class SetupTest : public QObject {
    Q_OBJECT
    using Kind = midi::SourceKind;
    using SetupFile = session::SetupFile;

    static SetupFile read(const QByteArray& text) {
        return SetupFile::read(scratchFile("stage.json", json(text)));
    }

private slots:
    void fastOutputsAreKeptAndChecked() {
        session::SetupFile file;
        file.setup.addPortBefore(ports::PortSpec::parse("alsa:Synth:MIDI 1"));
        file.setup.fastOutputs = file.setup.outputs;
        file.save(scratchFile("fast.json"));
        QVERIFY(session::SetupFile::read(scratchFile("fast.json")).setup == file.setup);
        QCOMPARE(file.setup.inputs.at(0).toString(), "virtual:To MIDI 1");
        for (const char* fields : {"'fast_outputs': ['alsa:Other']", "'outputs': ['spy:Synth']"}) {
            const QString path =
                scratchFile("wrong.json", json(QByteArray("{'fivepin_setup': 1, ") + fields + '}'));
            QVERIFY_THROWS_EXCEPTION(Error, session::SetupFile::read(path));
        }
    }

    void howAnInputIsReadIsKeptAndChecked() {
        session::SetupFile file;
        file.setup = FakeRig::setup("ab", "x", Thru::On);
        file.setup.fineFirstInputs = {gear(u'a')};
        file.setup.textAsMidiInputs = {gear(u'b')};
        file.save(scratchFile("quirks.json"));
        QVERIFY(SetupFile::read(scratchFile("quirks.json")).setup == file.setup);
        QVERIFY_THROWS_EXCEPTION(Error,
                                 read("{'fivepin_setup': 1, 'fine_first_inputs': ['alsa:Other']}"));
    }

    void aNewPortJoinsOnlyTheSourcesThatGoEverywhere() {
        engine::Setup setup = FakeRig::setup("ab", "x", Thru::On);
        setup.remove(engine::SourceSpec::input(gear(u'b')), gear(u'x'));
        setup.addOutput(gear(u'y'));
        QVERIFY(setup.find(engine::SourceSpec::input(gear(u'a')), gear(u'y')) != nullptr);
        QVERIFY(setup.find(engine::SourceSpec::input(gear(u'b')), gear(u'y')) == nullptr);
        QVERIFY(setup.find({Kind::Piano}, gear(u'y')) != nullptr);
        QVERIFY(setup.sysExOutput() == gear(u'x'));
    }

    void theLibrarianHasOneOutput() {
        engine::Setup setup = FakeRig::setup("", "xy", Thru::On);
        setup.add(route(Kind::SysEx, u'y'));
        QVERIFY(setup.sysExOutput() == gear(u'y'));
        QVERIFY(setup.find({Kind::SysEx}, gear(u'x')) == nullptr);
    }

    void aFileTypedByHandIsRead() {
        scratchFile("knobs.json", json("{'fivepin': 1, 'name': 'Knobs',}"));
        const SetupFile file =
            read("// For Friday\n{'fivepin_setup': 1, /* no clock */ 'routes': [\n"
                 "{'from': 'serial:a', 'to': 'serial:x', 'channels': [1, 2,]},\n"
                 "{'from': 'piano', 'to': 'synth', 'types': ['note']},],\n"
                 "'mapping': 'knobs.json',}");
        QVERIFY(file.setup.inputs == engine::Setup::Specs{gear(u'a')});
        QVERIFY(file.setup.routes == (std::vector<engine::Route>{
                                         route(u'a', u'x', {.channels = 0b11}),
                                         {{Kind::Piano},
                                          ports::PortSpec::synth(),
                                          {.types = engine::only(mapping::MessageType::Note)}}}));
        QCOMPARE(file.mapping.name, "Knobs");
        QCOMPARE(file.warnings, QStringList());
    }

    void whatIsSavedOpensTheSameAndCanBeMoved() {
        QDir().mkpath(scratchFile("here"));
        SetupFile file{FakeRig::setup("ab", "xy", Thru::Off),
                       scratchFile("here/m.json", json("{'fivepin': 1}"))};
        file.setup.pianoThroughRules = true;
        file.setup.inputs.push_back(gear(u'c'));
        file.setup.add(route(u'a', u'a', {0b101, ~engine::only(mapping::MessageType::Clock)}));
        file.setup.add({engine::SourceSpec::input(ports::PortSpec::parse("piano")), gear(u'x')});
        file.unknown.insert("lights", "dim");
        file.save(scratchFile("here/stage.json"));
        QVERIFY(QDir().rename(scratchFile("here"), scratchFile("there")));
        const SetupFile again = SetupFile::read(scratchFile("there/stage.json"));
        QVERIFY(again.setup == file.setup);
        QCOMPARE(again.mappingSource, scratchFile("there/m.json"));
        QCOMPARE(again.unknown, file.unknown);
        QVERIFY(again.warnings.join(u' ').contains("lights"));
    }

    void aMistakeNamesItsField_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QStringList>("words");
        const auto row =
            [](const char* name, const QByteArray& second, const QStringList& words) {
                QTest::newRow(name)
                    << "{'fivepin_setup': 1, 'routes': [{'from': 'piano', 'to': 'synth'},\n" +
                           second + "]}"
                    << words;
            };
        row("no output", "{'from': 'piano'}", {"Route 2", "\"to\""});
        row("channel", "{'from': 'piano', 'to': 'synth', 'channels': [17]}",
            {"Route 2", "channels"});
        row("no channel", "{'from': 'piano', 'to': 'synth', 'channels': []}",
            {"Route 2", "channels"});
        row("type", "{'from': 'piano', 'to': 'synth', 'types': ['notes']}",
            {"Route 2", "types", "pitch_bend"});
        row("no input", "{'from': 'synth', 'to': 'demo'}", {"Route 2", "from"});
        row("two for SysEx", "{'from': 'sysex', 'to': 'demo'}, {'from': 'sysex', 'to': 'synth'}",
            {"sysex"});
        row("syntax", "{'from' 'piano'}", {"ine 2"});
        row("too many", QByteArray("{'from': 'piano', 'to': 'synth'},").repeated(1024), {"routes"});
        QTest::newRow("later") << QByteArray("{'fivepin_setup': 2, 'routes': []}")
                               << QStringList{"later"};
        QTest::newRow("a mapping") << QByteArray("{'fivepin': 1}") << QStringList{"fivepin_setup"};
        QTest::newRow("no mapping")
            << QByteArray("{'fivepin_setup': 1, 'routes': [], 'mapping': 'gone.json'}")
            << QStringList{"mapping", "gone.json"};
    }
    void aMistakeNamesItsField() {
        QFETCH(QByteArray, text);
        QFETCH(QStringList, words);
        QString said;
        try {
            read(text);
        } catch (const Error& error) {
            said = error.text();
        }
        for (const QString& word : words << "stage.json")
            QVERIFY2(said.contains(word), qPrintable(word + " is not in: " + said));
    }
};

FIVEPIN_TEST(SetupTest);

} // namespace fivepin::test

#include "setup_test.moc"

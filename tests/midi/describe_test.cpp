#include "midi/describe.h"
#include "midi/json_line.h"
#include "midi/names.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <QJsonDocument>
#include <QJsonObject>

namespace fivepin::test {

class DescribeTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhatItMeans_data() {
        QTest::addColumn<QString>("type");
        QTest::addColumn<QString>("text");
        const auto row = [](const char* hex, const char* type, const char* text) {
            QTest::newRow(hex) << type << text;
        };
        row("90 3C 64", "note_on", "Note On C4 (60) velocity 100");
        row("90 00 00", "note_on", "Note On C-1 (0) velocity 0, a note off");
        row("80 7F 40", "note_off", "Note Off G9 (127) velocity 64");
        row("99 26 7F", "note_on", "Note On D2 Acoustic Snare (38) velocity 127");
        row("A0 3D 05", "poly_pressure", "Key Pressure C#4 (61) pressure 5");
        row("B0 07 60", "control_change", "Control Channel Volume (7) = 96");
        row("B0 7B 00", "control_change", "Channel Mode All Notes Off (123)");
        row("C0 28", "program_change", "Program Violin (41), Strings");
        row("D0 10", "channel_pressure", "Channel Pressure 16");
        row("E0 00 00", "pitch_bend", "Pitch Bend -8192");
        row("F1 35", "time_code", "Time Code piece 3 = 5");
        row("F2 00 01", "song_position", "Song Position 128 sixteenths, bar 9 beat 1 in 4/4");
        row("F8", "clock", "Clock");
        row("FB", "continue", "Continue");
        row("F0 7D F7", "sysex", "SysEx Non-commercial, 3 bytes");
        row("F0", "sysex", "SysEx: 1 byte, unterminated: no F7 ended it");
        row("90 3C", "fault", "Fault: Note On was cut short");
        row("F5", "fault", "Fault: Undefined status byte");
    }
    void saysWhatItMeans() {
        QFETCH(QString, type);
        QFETCH(QString, text);
        const midi::Event event = eventsOf(QTest::currentDataTag()).at(0);
        const QJsonObject line = QJsonDocument::fromJson(midi::jsonLine(event, {})).object();
        QCOMPARE(line["text"].toString(), text);
        QCOMPARE(line["type"].toString(), type);
        QCOMPARE(line["bytes"].toString(), QTest::currentDataTag());
    }

    /// Scripts rely on these names.
    void jsonKeepsItsFields() {
        midi::Event event = eventsOf("B2 01 00 07 60").at(1);
        event.time = midi::Timestamp(1'500'000);
        QCOMPARE(midi::jsonLine(event, "a\nb"),
                 json("{'bytes':'B2 07 60','channel':3,'controller':7,'dir':'in','port':'a\\nb',"
                      "'running_status':true,'text':'Control Channel Volume (7) = 96','time':1.5,"
                      "'type':'control_change','value':96}"));
        QVERIFY(midi::jsonLine(eventsOf("F0 01").at(0), {}).contains(json("'terminated':false")));
    }

    void numbersFollowTheNotation() {
        const midi::Naming naming{{midi::MiddleC::C3, false, true}};
        QCOMPARE(midi::textOf(eventsOf("90 3C 64").at(0), naming), "Note On C3 (3Ch) velocity 64h");
        QCOMPARE(midi::textOf(eventsOf("C0 28").at(0), naming), "Program Violin (28h), Strings");
    }

    void everyControllerHasAName() {
        for (int number = 0; number < 128; ++number)
            QVERIFY2(!midi::controllerName(Controller(number)).isEmpty(),
                     QByteArray::number(number));
    }

    void everyProgramHasItsOwnName() {
        QSet<QString> names;
        for (int number = 0; number < 128; ++number)
            names += midi::programName(Program(number));
        QCOMPARE(names.size(), 128);
        QCOMPARE(midi::programName(Program(73)), "Flute");
        QCOMPARE(midi::programName(Program(127)), "Gunshot");
    }
};

FIVEPIN_TEST(DescribeTest);

} // namespace fivepin::test

#include "describe_test.moc"

#include "mapping/labels.h"
#include "mapping/learner.h"
#include "mapping/wording.h"
#include "midi/device/mackie_control.h"
#include "monitor/piano_roll.h"
#include "monitor/state_summary.h"
#include "on_device.h"
#include "support/mappings.h"

namespace fivepin::test {

/// What a device changes in the monitor and in Learn.
class MeaningTest : public QObject {
    Q_OBJECT

    static QString stateOf(const OnDevice& port) {
        QStringList items;
        for (const monitor::StateLine& line :
             monitor::summariseState(port, {}, port.options, port.now)) {
            for (const monitor::StateItem& item : line.items)
                items += item.name + u'=' + item.value;
        }
        return items.join(", ");
    }

private slots:
    void valuesAreNamedSignedAndUnpacked() {
        OnDevice port(deviceFrom(tarnCsv()));
        QCOMPARE(port.play("B0 2C 4A"), "Cutoff 74");
        QCOMPARE(port.play("B0 28 14"), "Voice: Unison");
        QCOMPARE(port.lastJson()["parameter"], "Voice");
        QCOMPARE(port.lastJson()["parameter_value"], 20);
        QCOMPARE(port.lastJson()["value_label"], "Unison");
        QCOMPARE(port.play("B0 2A 36"), "Détune -10");
        QCOMPARE(port.lastJson()["parameter_value"], -10);
        QCOMPARE(port.play("B0 14 7F 15 40"), "Osc shape: Morph 255");
        QCOMPARE(port.lastJson()["coarse_controller"], 20);
        QCOMPARE(port.play("B0 63 01 62 02 06 02 26 2C"), "Drift 300");
        QCOMPARE(stateOf(port),
                 "Osc shape=Morph 255, Voice=Unison, Détune=-10, Cutoff=74, Drift=300");
        QCOMPARE(port.play("B0 07 01"), "Channel Volume (7) = 1");
        QVERIFY(port.lastJson()["parameter"].isUndefined());
    }

    void reservedControllersArePlainWhereTheDeviceSaysSo() {
        OnDevice port(deviceFrom(tarnCsv()));
        QCOMPARE(port.play("B0 2C 05 0C 01 2C 06 0C 02"), "Drive 2");
        QCOMPARE(port.play("B0 65 00 64 00"), "Arp gate 0");
        QCOMPARE(port.play("90 3C 64 B0 7B 01"), "Arp direction 1");
        QCOMPARE(midi::titleOf(port.last(), port.options.namingFor("In")), "Control");
        QCOMPARE(stateOf(port), "Drive=2, Cutoff=6, Arp gate=0, Arp direction=1, C4 (60)=0.0 s");
        QCOMPARE(port.play("B0 79 00"), "Reset all controllers (121)");
        QCOMPARE(midi::titleOf(port.last(), port.options.namingFor("In")), "Channel Mode");

        monitor::Rows rows;
        rows.reset({}, port.options);
        rows.catchUp(port, port.history.end());
        const monitor::PianoRoll roll = monitor::PianoRoll::of(port, rows, {}, port.now);
        QCOMPARE(roll.curves.size(), 4);
        QCOMPARE(roll.bars.at(0).to, port.now);
    }

    void aDeviceThatIsChosenLaterMendsWhatCameBefore() {
        OnDevice port(nullptr);
        // Two knobs, which look like the halves of one that jitters.
        port.play("B0 0C 10" + QByteArray(" 0C 10 2C 20 0C 10 2C 60").repeated(20));
        QCOMPARE(port.lastJson()["value14"], 2144);
        QVERIFY(!port.diagnostics.findings().all().empty());
        port.use(deviceFrom(tarnCsv()));
        QVERIFY(port.lastJson()["value14"].isUndefined());
        QCOMPARE(stateOf(port), "Drive=16, Cutoff=96");
        QVERIFY(port.diagnostics.findings().all().empty());
    }

    void learnTakesAPlainControllerAndAnyPair() {
        const midi::SharedDevice device = deviceFrom(tarnCsv());
        const auto learnt = [&](const QByteArray& hex) {
            mapping::Learner learner;
            for (midi::Event& event : eventsOf(hex)) {
                midi::giveRole(event, device.get());
                learner.hear(event);
            }
            return learner.guess()
                       ? mapping::describe(learner.guess().value_or(mapping::Guess()).spec, {})
                       : QString();
        };
        QCOMPARE(learnt("B0 0C 01 2C 10 2C 18 2C 20"), "CC 44, channel 1");
        QCOMPARE(learnt("B0 7B 10 7B 18 7B 20"), "CC 123, channel 1");
        QCOMPARE(learnt("B0 14 10 15 01 14 18 15 02 14 20 15 03"),
                 "14-bit CC 20 and 21, channel 1");
    }

    void mackieControlInBothDirections() {
        OnDevice port(midi::mackie::device());
        QCOMPARE(port.play("90 68 7F"), "Fader 1 Touch: Touched");
        QCOMPARE(port.play("90 68 00"), "Fader 1 Touch: Released");
        QCOMPARE(port.play("E8 7F 7F"), "Master Fader 16383");
        QCOMPARE(port.play("B0" + QByteArray(" 11 01 11 41 11 43").repeated(9)), "V-Pot 2 -3");
        QCOMPARE(port.play("B0 30 66"), "V-Pot 1 Ring: Filled to 6, lower LED on");
        QCOMPARE(port.play("90 5E 7F 13 01"), "Mute 4: Blinking");
        QCOMPARE(port.play("D0 0C 27"), "Meter 3: -10 dB");
        QCOMPARE(port.play("B0 40 35 41 34 42 33 43 72 44 30 47 31"), "Time Digit 3: \"1\"");
        QCOMPARE(stateOf(port),
                 "Time display=1 02. 345, V-Pot 2=-3, V-Pot 1 Ring=Filled to 6, lower LED on, "
                 "Meter 1=0 dB, Meter 3=-10 dB, Play=On, Mute 4=Blinking, Master Fader=16383");
        port.diagnostics.checkNotes(port.decoder, std::nullopt);
        QVERIFY(port.diagnostics.findings().all().empty());
    }

    void aMappingsLabelsNameItsMessages() {
        const mapping::Mapping mapping =
            mappingOf("{'kind': 'knob', 'label': 'Warmth', 'send': {'type': 'cc', 'number': 20, "
                      "'channel': 2}, 'input': {'type': 'cc', 'number': 21}},"
                      "{'kind': 'knob', 'label': 'Elsewhere', 'send': {'type': 'cc', 'number': 22, "
                      "'port': 'Rack'}}");
        const midi::Labels labels =
            mapping::labelsOf(mapping, {[](const QString& name) { return name == u"Keys"; }});
        const auto text = [&](midi::Direction direction, const QByteArray& hex) {
            midi::Event event = eventsOf(hex).front();
            event.direction = direction;
            return midi::detailOf(event, {{}, nullptr, &labels});
        };
        QCOMPARE(text(midi::Direction::Out, "B1 14 01"), "Warmth (20) = 1");
        QCOMPARE(text(midi::Direction::In, "B5 15 01"), "Warmth (21) = 1");
        QCOMPARE(text(midi::Direction::Out, "B0 14 01"), "Undefined (20) = 1");
        QCOMPARE(text(midi::Direction::In, "B1 14 01"), "Undefined (20) = 1");
        QCOMPARE(text(midi::Direction::Out, "B1 16 01"), "Undefined (22) = 1");
    }
};

FIVEPIN_TEST(MeaningTest);

} // namespace fivepin::test

#include "meaning_test.moc"

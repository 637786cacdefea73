#include "devices/panel.h"
#include "fake_gear.h"
#include "session/setup_file.h"
#include "support/device_files.h"
#include "support/mappings.h"
#include <QSignalSpy>

namespace fivepin::test {

/// What a device changes in routing, rules, releases and Panic.
class DevicesTest : public QObject {
    Q_OBJECT

    using Kind = midi::SourceKind;

    static bool giveDevice(FakeRig& rig, QChar port,
                           const QString& device = scratchFile("tarn.csv", tarnCsv())) {
        rig.session.changeSetup([&](engine::Setup& setup) { setup.setDevice(gear(port), device); });
        rig.session.devices().finishLoading();
        return rig.session.devices().on(gear(port)) != nullptr;
    }
    /// Waits until the engine has dealt with all that it was given from here.
    static bool settle(FakeRig& rig) {
        const QSignalSpy sent(&rig.session, &session::Session::allSent);
        rig.engine.askWhenSent(Kind::Send);
        return QTest::qWaitFor([&] { return !sent.isEmpty(); }, kTimeoutMs);
    }
    static std::size_t controlCalled(const engine::ControlState& controls, const QString& label) {
        const std::vector<mapping::Control>& all = controls.mapping().controls;
        return std::ranges::find(all, label, &mapping::Control::label) - all.begin();
    }

private slots:
    void panicLeavesPlainControllersAloneAndEndsEveryNote() {
        FakeRig rig;
        QVERIFY(rig.open("", "xy") && giveDevice(rig, u'x'));
        rig.send("B2 42 30 92 3C 64");
        WAIT_EQUAL(rig.x.hex(), "B2 42 30 92 3C 64");
        rig.session.panic();
        WAIT_FOR(rig.y.hex().endsWith("BF 78 00") && rig.x.hex().endsWith("BF 40 00"));
        QVERIFY(rig.y.hex().contains("B2 42 00"));
        int noteOffs = 0;
        for (const midi::Event& event : eventsOf(rig.x.received().mid(6).toHex())) {
            noteOffs += event.message.endsNote() && event.message.channel().number() == 3 ? 1 : 0;
            QVERIFY2(event.message.endsNote() || event.message.controller() == cc::kSustain,
                     qPrintable(asHex(event.message)));
        }
        QCOMPARE(noteOffs, 1 + kNoteCount);
    }

    void aPlainControllerFromAnInputEndsNothingAndIsNoPedal() {
        FakeRig rig;
        QVERIFY(
            rig.connect({route(u'a', u'x'),
                         route(u'a', u'y', {.types = engine::only(mapping::MessageType::Note)})}));
        QVERIFY(giveDevice(rig, u'a') && giveDevice(rig, u'x') && settle(rig));
        rig.session.controls().setMapping(
            mappingOf({}, "{'from': {'type': 'note'}, 'to': {'channel': 2}}, {'from': {'type': "
                          "'cc14', 'number': 12}, 'drop': true}"));
        QVERIFY(settle(rig));
        rig.a.play("90 3C 64 B0 7B 02 B0 42 30 B0 0C 01 B0 2C 02 B0 64 01");
        WAIT_EQUAL(rig.x.hex(), "91 3C 64 B0 7B 02 B0 42 30 B0 0C 01 B0 2C 02 B0 64 01");
        rig.a.setPlugged(false);
        WAIT_FOR(rig.x.hex().endsWith("B0 64 01 81 3C 00"));
        WAIT_EQUAL(rig.y.hex(), "91 3C 64 81 3C 00");
    }

    void aControlSurfacesLampsAndFadersAreLeftAsTheyAre() {
        FakeRig rig;
        QVERIFY(rig.open("", "x") && giveDevice(rig, u'x', "Mackie Control"));
        rig.send("90 5E 7F E0 00 70 B0 40 31");
        WAIT_EQUAL(rig.x.hex(), "90 5E 7F E0 00 70 B0 40 31");
        rig.session.panic();
        rig.session.stop();
        QCOMPARE(rig.x.hex(), "90 5E 7F E0 00 70 B0 40 31");
    }

    void aPanelFollowsItsDeviceAndSendsOnlyWhatIsTouched() {
        FakeRig rig;
        QVERIFY(rig.open("ab", "xy") && giveDevice(rig, u'x') && giveDevice(rig, u'a'));
        engine::ControlState& controls = rig.session.controls();
        controls.setMapping(devices::panelFor(*rig.session.devices().on(gear(u'x')),
                                              {.port = gear(u'x').toString()}));
        QVERIFY(settle(rig));
        const auto place = [&](const QString& label) {
            return mapping::Place{controlCalled(controls, label)};
        };
        rig.b.play("B0 0C 09");
        rig.a.play("B0 2C 4A 14 7F 15 40 63 01 62 02 06 02 26 2C 78 02");
        WAIT_EQUAL(controls.level(place("Octave")).value(), 2);
        QCOMPARE(controls.level(place("Cutoff")).value(), 74);
        QCOMPARE(controls.level(place("Shape")).value(), 255);
        QCOMPARE(controls.level(place("Drift")).value(), 300);
        QCOMPARE(controls.level(place("Drive")).value(), 0);
        QCOMPARE(rig.x.hex(), "");

        controls.set(place("Shape"), mapping::Level(3));
        controls.set(place("Glide"), mapping::Level(9));
        controls.choose(place("Voice").control,
                        controls.mapping().axisAt(place("Voice")).positions().at(1));
        controls.setMapping({});
        rig.session.stop();
        QCOMPARE(rig.x.hex(), "B0 14 01 B0 15 40 B0 42 09 B0 28 19");
        QCOMPARE(rig.y.hex(), "");
    }

    void aMappingsOwnPairNeedsNoDeviceAndHoldsOnlyOnItsPort() {
        FakeRig rig;
        QVERIFY(rig.open("ab", "x", Thru::On));
        rig.session.controls().setMapping(
            mappingOf({}, "{'from': {'type': 'cc14', 'port': 'a', 'number': 80, 'fine': 64}, 'to': "
                          "{'type': 'pitch_bend'}}"));
        QVERIFY(settle(rig));
        rig.a.play("B0 50 10 40 05");
        WAIT_EQUAL(rig.x.hex(), "E0 00 10 E0 05 10");
        rig.b.play("B0 40 7F");
        WAIT_FOR(rig.x.hex().endsWith("B0 40 7F"));
        rig.b.setPlugged(false);
        WAIT_FOR(rig.x.hex().endsWith("B0 40 7F B0 40 00"));
    }

    void aControllerThatWaitedForANoteStillReachesADeviceThatNamesIt() {
        FakeRig rig;
        QVERIFY(rig.open("a", "x", Thru::On) &&
                giveDevice(rig, u'x', scratchFile("e.csv", guideCsv("A,B,,Release,,88\n"))));
        rig.session.controls().setMapping(
            mappingOf({}, "{'from': {'type': 'note', 'high': 59}, 'to': {'channel': 2}}"));
        QVERIFY(settle(rig));
        rig.a.play("B0 58 10");
        WAIT_EQUAL(rig.x.hex(), "B0 58 10");
    }

    void panicLetsGoOfAControlSurfacesButton() {
        FakeRig rig;
        QVERIFY(rig.open("", "x") && giveDevice(rig, u'x', "Mackie Control"));
        engine::ControlState& controls = rig.session.controls();
        controls.setMapping(devices::panelFor(*rig.session.devices().on(gear(u'x'))));
        controls.press(controlCalled(controls, "Rewind"));
        rig.session.panic();
        WAIT_EQUAL(rig.x.hex(), "90 5B 7F 90 5B 00");
    }

    void aMissingDeviceIsReportedAndThePortStillWorks() {
        FakeRig rig;
        QVERIFY(rig.open("", "x") && !giveDevice(rig, u'x', "Zither 9"));
        QVERIFY(rig.warnings.join(u' ').contains("no device \"Zither 9\""));
        rig.send("C0 01");
        WAIT_EQUAL(rig.x.hex(), "C0 01");
    }

    void aSetUpKeepsItsDevices() {
        const QString path = scratchFile(
            "rig.json", json("{'fivepin_setup': 1, 'outputs': ['alsa:A-1', 'alsa:a1'], 'devices': "
                             "{'alsa:A-1': 'Korg 01R/W', 'alsa:a1': 'my/tarn.csv'}}"));
        const session::SetupFile file = session::SetupFile::read(path);
        QCOMPARE(file.warnings, QStringList());
        QCOMPARE(file.setup.deviceOn(ports::PortSpec::parse("alsa:A-1")), "Korg 01R/W");
        QCOMPARE(file.setup.deviceOn(ports::PortSpec::parse("alsa:a1")),
                 scratchFile("my/tarn.csv"));
        file.save(path);
        QVERIFY(contentOf(path).contains("\"my/tarn.csv\""));
        QVERIFY(session::SetupFile::read(path).setup == file.setup);
    }
};

FIVEPIN_TEST(DevicesTest);

} // namespace fivepin::test

#include "devices_test.moc"

#include "port_contract.h"

#include "support/bytes.h"
#include "support/suite.h"

#include <QJsonArray>

#include <csignal>

namespace fivepin::test {
namespace {

/// A device in another process, with a port in each direction. Its far side is a pseudo-terminal.
struct Device {
    explicit Device(const QString& name = "Device")
        : wire(Wire::End::Device, scratchFile(name)),
          process({"route", "--both", "--fast", "serial:" + wire.path() + "@1000000",
                   "virtual:" + name}),
          ready(process.says("ready")) {}

    Wire wire;
    Cli process;
    bool ready;
};

} // namespace

QString PortContract::port(const QString& name) {
    QFETCH_GLOBAL(const QString, prefix);
    return prefix + name;
}

QByteArray PortContract::everyKindOfMessage() const {
    Dice dice(13);
    QByteArray stream;
    for (int count = 0; count < 2000; ++count) {
        // On a serial line FF may begin debug text, and Active Sensing that stops releases notes.
        // PipeWire makes a Note Off of a Note On with velocity 0.
        const Message message = dice.message();
        if (message.type() != Type::Reset && message.type() != Type::ActiveSensing &&
            !(message.type() == Type::NoteOn && message.endsNote()))
            stream += fromHex(asHex(message).toLatin1());
    }
    for (const qsizetype size : {qsizetype{3}, qsizetype{255}, qsizetype{256}, qsizetype{257},
                                 qsizetype{513}, longestSysEx_})
        stream += sysExOfSize(size);
    return stream;
}

void PortContract::initTestCase_data() {
    QTest::addColumn<QString>("prefix");
    QTest::newRow("direct") << prefix_;
    QTest::newRow("RtMidi") << "rtmidi:";
}

void PortContract::sendsEveryMessageInOrder() {
    const QByteArray stream = everyKindOfMessage();
    Cli monitor({"monitor", "virtual:Far", "--json", "--count",
                 QString::number(eventsOf(stream.toHex()).size())});
    QVERIFY(monitor.says("ready"));
    QCOMPARE(Cli({"send", "--fast", port("Far"), scratchFile("all.bin", stream)}).exitCode(), 0);
    QCOMPARE(monitor.exitCode(), 0);
    QCOMPARE(fromHex(monitor.column("bytes").toLatin1()), stream);
}

void PortContract::receivesEveryMessageInOrder() {
    const QByteArray stream = everyKindOfMessage();
    Wire wire(Wire::End::Device, scratchFile("far"));
    Cli far({"route", "serial:" + wire.path(), "virtual:Far"});
    QVERIFY(far.says("ready"));
    Cli monitor({"monitor", port("Far"), "--json", "--count",
                 QString::number(eventsOf(stream.toHex()).size())});
    QVERIFY(monitor.says("ready"));
    wire.send(stream);
    QCOMPARE(monitor.exitCode(), 0);
    QCOMPARE(fromHex(monitor.column("bytes").toLatin1()), stream);
}

void PortContract::theFirstMessageArrives() {
    const int rounds = qEnvironmentVariableIsSet("FIVEPIN_TEST_SLOW") ? 60 : 3;
    Cli monitor({"monitor", "virtual:Far", "--json"});
    QVERIFY(monitor.says("ready"));
    QStringList sent;
    for (int round = 0; round < rounds; ++round) {
        sent += asHex(Message::programChange({}, Program(round)));
        QCOMPARE(Cli({"send", port("Far"), sent.back()}).exitCode(), 0);
    }
    WAIT_EQUAL(monitor.column("bytes"), sent.join(" | "));
}

void PortContract::aMissingPortIsNamed() {
    Cli send({"send", port("Nowhere"), "F8"});
    QCOMPARE(send.exitCode(), 1);
    QVERIFY(send.err().contains("There is no port called \"Nowhere\""));
}

void PortContract::waitsForAPortAndFindsItAgain() {
    Wire keys(Wire::End::Device, scratchFile("keys"));
    const QString setup = "{'fivepin_setup': 1, 'routes': [{'from': 'serial:" + keys.path() +
                          "', 'to': '" + port("Device") + "'}]}";
    Cli run({"run", scratchFile("setup.json", json(setup.toUtf8()))});
    QVERIFY(run.says("Waiting for") && run.says("ready"));
    std::optional<Device> device(std::in_place);
    QVERIFY(device->ready && run.says("is connected"));
    keys.send(fromHex("90 3C 64"));
    WAIT_EQUAL(device->wire.hex(), "90 3C 64");

    device.reset();
    QVERIFY(run.says("has gone"));
    device.emplace();
    QVERIFY(device->ready && run.says("is back"));
    WAIT_FOR(device->wire.hex().startsWith("80 3C"));

    // JACK 2 may hang if a client of ours closes just as the device comes or goes.
    const int restarts = qEnvironmentVariableIsSet("FIVEPIN_TEST_SLOW") ? 100 : 2;
    for (int restart = 2; restart <= restarts; ++restart) {
        device.reset();
        WAIT_EQUAL(run.err().count("has gone"), restart);
        device.emplace();
        QVERIFY(device->ready);
        WAIT_EQUAL(run.err().count("is back"), restart);
    }
}

void PortContract::aLostInputReleasesItsNotes() {
    Device device;
    Wire synth(Wire::End::Device, scratchFile("synth"));
    Cli route({"route", port("Device"), "serial:" + synth.path()});
    QVERIFY(device.ready && route.says("ready"));
    device.wire.send(fromHex("90 3C 64"));
    WAIT_EQUAL(synth.hex(), "90 3C 64");
    device.process.stop(SIGKILL);
    WAIT_FOR(endsSilent(synth.received()));
    QVERIFY(route.says("has gone"));
}

void PortContract::quittingReleasesNotes() {
    Cli monitor({"monitor", "virtual:Far", "--json"});
    QVERIFY(monitor.says("ready"));
    Wire keys(Wire::End::Device, scratchFile("keys"));
    Cli route({"route", "serial:" + keys.path(), port("Far")});
    QVERIFY(route.says("ready"));
    keys.send(fromHex("90 3C 64"));
    QVERIFY(monitor.says("90 3C 64"));
    QCOMPARE(route.stop(SIGTERM), 0);
    QVERIFY(monitor.says("80 3C"));
}

void PortContract::thruDoesNotEchoADeviceToItself() {
    Device device;
    Device other("Other");
    // Each direction goes by another name, as the lists give them on JACK.
    const bool isJack = prefix_ == u"jack:";
    const QString in = port(isJack ? "out Device:Device" : "Device");
    const auto routeTo = [&](const QString& to) {
        return "{'from': '" + in + "', 'to': '" + port(to) + "', 'unless_same_device': true}";
    };
    const QString setup = "{'fivepin_setup': 1, 'routes': [" +
                          routeTo(isJack ? "in Device:Device" : "Fivepin:Device") + "," +
                          routeTo("Other") + "]}";
    Cli run({"run", scratchFile("setup.json", json(setup.toUtf8()))});
    QVERIFY(run.says("ready") && !run.err().contains("Waiting"));
    device.wire.send(fromHex("C0 01"));
    WAIT_EQUAL(other.wire.hex(), "C0 01");
    QCOMPARE(run.stop(SIGTERM), 0);
    QCOMPARE(Cli({"send", port("Device"), "C0 02"}).exitCode(), 0);
    WAIT_EQUAL(device.wire.hex(), "C0 02");
}

void PortContract::measuresALoop() {
    Cli echo({"route", "virtual:There", "virtual:Back"});
    QVERIFY(echo.says("ready"));
    Cli latency({"latency", port("There"), port("Back"), "--count", "30", "--json"});
    QCOMPARE(latency.exitCode(), 0);
    const QJsonObject result = latency.objects().at(0);
    QCOMPARE(result["sent"].toInt(), 30);
    QCOMPARE(result["lost"].toInt(), 0);
    QVERIFY(result["median_ms"].toDouble() > 0);
    int counted = 0;
    for (const auto& bar : result["histogram"].toArray())
        counted += bar.toObject()["count"].toInt();
    QCOMPARE(counted, 30);
}

} // namespace fivepin::test

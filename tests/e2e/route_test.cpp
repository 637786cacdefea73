#include "support/bytes.h"
#include "support/servers.h"
#include "support/suite.h"

#include <QTimer>
#include <csignal>

namespace fivepin::test {

/// `route --mapping`, between pseudo-terminals.
class RouteTest : public QObject {
    Q_OBJECT

    static QStringList route(const Wire& from, const Wire& to, const QByteArray& rules) {
        return {"route", "serial:" + from.path(), "serial:" + to.path(), "--mapping",
                scratchFile("rules.json", json("{'fivepin': 1, 'rules': [" + rules + "]}"))};
    }

private slots:
    void rulesRunAndTheirNotesEndWithTheInputOrTheProgram() {
        std::optional<Wire> keys(std::in_place, Wire::End::Device, scratchFile("keys"));
        const Wire rack(Wire::End::Device, scratchFile("rack"));
        Cli cli(route(*keys, rack, "{'from': {'type': 'note'}, 'to': {'transpose': -12}}"));
        QVERIFY(cli.says("ready"));
        keys->send(fromHex("90 3C 64"));
        WAIT_EQUAL(rack.hex(), "90 30 64");
        keys.reset();
        WAIT_EQUAL(rack.hex(), "90 30 64 80 30 00");
        keys.emplace(Wire::End::Device, scratchFile("keys"));
        QVERIFY(cli.says("is back"));
        keys->send(fromHex("90 3E 64"));
        WAIT_FOR(rack.hex().endsWith("90 32 64"));
        QCOMPARE(cli.stop(SIGTERM), 0);
        WAIT_FOR(rack.hex().endsWith("90 32 64 80 32 00"));
    }

    void aMistakeStopsItBeforeAnyPortIsOpened() {
        const Wire gear(Wire::End::Device, scratchFile("gear"));
        Cli cli(route(gear, gear, "{'from': {'channel': 0}}"));
        QCOMPARE(cli.exitCode(), 1);
        QVERIFY(cli.err().contains("Rule 1: \"from.channel\"") && !cli.err().contains("ready"));
    }

    void aFeedbackLoopIsStoppedAndAnEncoderIsNone() {
        Wire gear(Wire::End::Device, scratchFile("gear"));
        Cli cli(route(gear, gear, "{'from': {'type': 'note'}, 'to': {'channel': 2}}"));
        QVERIFY(cli.says("ready"));
        QTimer hand;
        hand.callOnTimeout([&, steps = 0]() mutable {
            if (steps++ < 600)
                gear.send(fromHex("B0 10 01"));
        });
        hand.start(2);
        WAIT_EQUAL(gear.received(), fromHex("B0 10 01").repeated(600));

        gear.forget();
        QTimer cable;
        cable.callOnTimeout([&, echoed = qsizetype{0}]() mutable {
            gear.send(gear.received().mid(std::exchange(echoed, gear.received().size())));
        });
        cable.start(1);
        gear.send(fromHex("90 3C 64"));
        QVERIFY(cli.says("A feedback loop was stopped"));
        WAIT_FOR(endsSilent(gear.received()));
    }
};

FIVEPIN_TEST(RouteTest);

} // namespace fivepin::test

#include "route_test.moc"

#include "fake_gear.h"
#include "session/loop_measurement.h"
#include "support/suite.h"

namespace fivepin::test {

class LoopMeasurementTest : public QObject {
    Q_OBJECT

    static std::optional<session::LoopResult> measure(
        FakeRig& rig, int count, const std::function<void(int)>& meanwhile = [](int) {}) {
        std::optional<session::LoopResult> result;
        const session::LoopMeasurement measurement(rig.session, gear(u'x'), gear(u'x'), count);
        connect(&measurement, &session::LoopMeasurement::progressed, meanwhile);
        connect(&measurement, &session::LoopMeasurement::finished,
                [&](const session::LoopResult& measured) { result = measured; });
        std::ignore = QTest::qWaitFor([&] { return result.has_value(); }, kTimeoutMs);
        return result;
    }

private slots:
    void itsMessagesGoNowhereElse() {
        FakeRig rig;
        rig.x.setEchoes(true);
        QVERIFY(rig.connect({route(u'x', u'x'), route(u'x', u'y')}));
        const auto result = measure(rig, 10);
        QVERIFY(result && result->roundTrips.size() == 10 && !result->problem());
        QCOMPARE(rig.y.hex(), "");
    }

    void opensItsPortsAndCountsLoss() {
        FakeRig rig;
        rig.x.setEchoes(true);
        const auto result = measure(rig, 10, [&](int percent) { rig.x.setEchoes(percent < 50); });
        QVERIFY(result && result->lost() >= 5 && result->lost() <= 6);
        QVERIFY(result->problem()
                    .value_or(ports::Problem())
                    .cause.contains("of 10 messages did not come back"));
        WAIT_FOR(rig.latest().ports().empty());
    }

    void theFigures() {
        session::LoopResult result;
        result.sent = 100;
        for (int count = 0; count < 100; ++count)
            result.roundTrips.emplace_back(count < 50 ? 1000 : 3000);
        QCOMPARE(result.percentile(50).count(), 1000);
        QCOMPARE(result.percentile(99).count(), 3000);
        QCOMPARE(result.jitter().count(), 1000);
        const auto bars = result.histogram();
        QCOMPARE(bars.size(), std::size_t{11});
        QVERIFY(bars.front().count == 50 && bars.back().count == 50 &&
                bars.back().to.count() == 3200);
    }
};

FIVEPIN_TEST(LoopMeasurementTest);

} // namespace fivepin::test

#include "loop_measurement_test.moc"

#include "support/bytes.h"
#include "support/suite.h"
#include "ui/window/traffic_meter.h"

namespace fivepin::test {

class TrafficMeterTest : public QObject {
    Q_OBJECT

private slots:
    void loadIsThatOfTheBusiestCable() {
        ui::TrafficMeter meter;
        // 3,125 bytes, which fill a cable for a second: running status saves the rest.
        for (midi::Event event : eventsOf("90" + QByteArray("3C 64").repeated(1562))) {
            meter.add(event);
            event.direction = midi::Direction::Out;
            meter.add(event);
        }
        const ui::TrafficMeter::Reading reading = meter.take(std::chrono::seconds(2));
        QCOMPARE(reading.messagesPerSecond, 1562);
        QCOMPARE(reading.dinLoadPercent, 50);
        QCOMPARE(meter.take(std::chrono::seconds(1)).dinLoadPercent, 0);
    }
};

FIVEPIN_TEST(TrafficMeterTest);

} // namespace fivepin::test

#include "traffic_meter_test.moc"

#include "engine/port/send_order.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

class SendOrderTest : public QObject {
    Q_OBJECT

    /// The time that the message gets, as a plain number.
    static qint64 send(engine::SendOrder& order, midi::SourceKind source, const QByteArray& hex,
                       int wanted, bool isRelease = false) {
        midi::Event event = eventsOf(hex).front();
        event.source = {source};
        const engine::TimePoint time =
            order.timeFor(event, isRelease, engine::TimePoint(ports::Clock::duration(wanted)));
        order.noteSent(event, isRelease, time);
        return time.time_since_epoch().count();
    }

private slots:
    void aKeyOvertakesASongUnlessThatWouldDoHarm() {
        using Kind = midi::SourceKind;
        engine::SendOrder order;
        QCOMPARE(send(order, Kind::Song, "90 3C 64", 10), 10);
        QCOMPARE(send(order, Kind::Piano, "90 3E 64", 1), 1);
        QCOMPARE(send(order, Kind::Song, "B0 07 00", 2), 10);
        QCOMPARE(send(order, Kind::Controls, "80 3C 00", 3), 10);
        QCOMPARE(send(order, Kind::Song, "91 3C 64", 20), 20);
        QCOMPARE(send(order, Kind::Send, "B1 7B 00", 4), 20);
    }

    void nothingCrossesASysExOrARelease() {
        using Kind = midi::SourceKind;
        engine::SendOrder order;
        QCOMPARE(send(order, Kind::Clock, "F8", 10), 10);
        QCOMPARE(send(order, Kind::SysEx, "F0 7D F7", 1), 10);
        QCOMPARE(send(order, Kind::Song, "90 3C 64", 20), 20);
        QCOMPARE(send(order, Kind::None, "80 30 00", 2, true), 20);
        QCOMPARE(send(order, Kind::Piano, "90 30 64", 3), 20);
    }
};

FIVEPIN_TEST(SendOrderTest);

} // namespace fivepin::test

#include "send_order_test.moc"

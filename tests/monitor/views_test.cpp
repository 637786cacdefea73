#include "monitor/piano_roll.h"
#include "monitor/state_summary.h"
#include "monitor/wire.h"
#include "support/suite.h"
#include "take.h"

namespace fivepin::test {

class ViewsTest : public QObject {
    Q_OBJECT

    using Seconds = std::chrono::seconds;

private slots:
    void theWireHasAStartBitTheLowestBitFirstAndAStopBit() {
        QString levels;
        for (const bool high : monitor::levelsOf(0x91))
            levels += high ? u'1' : u'0';
        QCOMPARE(levels, "0100010011");
    }

    void aRunningStatusIsNotOnTheWire() {
        QStringList fields;
        for (const auto& field : monitor::fieldsOf(eventsOf("91 3C 64 3E 20").at(1), 0, {}))
            fields += field.role + u'=' + field.value + (field.isOnWire ? "" : "?");
        QCOMPARE(fields.join(u'/'), "Status, ch=2?/Note=62/Velocity=32");
    }

    void theStateIsWhatEachChannelHoldsNow() {
        Take take;
        take.play("C1 28 91 3C 64 91 3E 64 81 3C 00 B1 07 10 07 60 E1 00 60 D1 05", Seconds(1));
        const auto lines = monitor::summariseState(take, {}, {}, Seconds(10));
        QCOMPARE(lines.size(), 2);
        QCOMPARE(lines[0].title, "Keys");
        QCOMPARE(lines[1].title, "Violin (41), Strings");
        QStringList items;
        for (const monitor::StateItem& item : lines[1].items)
            items += item.name + u'=' + item.value;
        QCOMPARE(items.join(u'/'),
                 "Channel Volume (7)=96/Bend=+1.00 semitones/Pressure=5/D4 (62)=7.0 s");
        QVERIFY(lines[1].items.back().event == 2);
    }

    void aLongNoteIsOnTheRollUntilAReset() {
        Take take;
        take.play("90 3C 64 C0 01 F0 7E 7F 09 01 F7", Seconds(100));
        const auto roll = monitor::PianoRoll::of(take, take.rows(), Seconds(290), Seconds(310));
        QCOMPARE(roll.bars.size(), 1);
        QVERIFY(roll.bars[0].from == Seconds(100) && roll.bars[0].to == Seconds(300));
    }

    void aParameterOrAPairIsOneCurveOfWholeValues() {
        Take take;
        take.play(
            "B0 63 01 62 02 06 10 26 01 06 11 26 02 65 00 64 00 06 0C 07 20 27 05 07 21 27 06");
        const auto roll = monitor::PianoRoll::of(take, take.rows(), {}, Seconds(10));
        QStringList curves;
        for (const monitor::PianoRoll::Curve& curve : roll.curves) {
            curves += curve.parameter ? QString::number(curve.parameter->number.value()) : "CC";
            for (const monitor::PianoRoll::Point& point : curve.points)
                curves.back() += u' ' + QString::number(point.value.value());
        }
        QCOMPARE(curves.join(u'/'), "130 2049 2178/0 1548/CC 4101 4230");
    }

    void theRollHasNotesThatBeganEarlierOrHaveNotEnded() {
        Take take;
        take.play("90 3C 64 90 30 64 80 30 00 B0 01 10 90 3E 64 80 3C 00 B0 01 20", Seconds(1));
        const auto roll = monitor::PianoRoll::of(take, take.rows(), Seconds(4), Seconds(10));
        QStringList bars;
        for (const monitor::PianoRoll::Bar& bar : roll.bars)
            bars += QString::asprintf("%d:%d-%d", bar.note.value(),
                                      static_cast<int>(bar.from / Seconds(1)),
                                      static_cast<int>(bar.to / Seconds(1)));
        bars.sort();
        QCOMPARE(bars.join(u' '), "60:1-6 62:5-10");
        QCOMPARE(roll.curves.size(), 1);
        QCOMPARE(roll.curves[0].points.back().event, 6);
    }
};

FIVEPIN_TEST(ViewsTest);

} // namespace fivepin::test

#include "views_test.moc"

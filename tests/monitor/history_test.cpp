#include "support/suite.h"
#include "take.h"

namespace fivepin::test {

class HistoryTest : public QObject {
    Q_OBJECT

private slots:
    void givesBackTheLatestEventsAsTheyCame() {
        Dice dice(6);
        const std::vector<midi::Event> events = eventsOf(dice.noise(40'000).toHex());
        monitor::History history;
        history.setLimit(20'000);
        for (const midi::Event& event : events) {
            history.append(event);
            QCOMPARE(history.size() + history.dropped(), history.end());
        }
        QVERIFY(history.dropped() > 4096 && history.size() > 4096);
        for (qint64 number = history.first(); number < history.end(); ++number)
            QVERIFY(history.event(number) == events.at(number));
    }

    void aSysExCountsByItsSizeAndTheNewestAlwaysStays() {
        Take take;
        take.history.setLimit(1000);
        take.play(QByteArray("C0 01").repeated(1500));
        QCOMPARE(take.history.size(), 1000);
        take.play(sysExOfSize(12'000).toHex());
        QCOMPARE(take.history.size(), 497);
        take.play(sysExOfSize(100'000).toHex());
        QCOMPARE(take.history.size(), 1);
        QCOMPARE(take.history.event(take.history.first()).data, sysExOfSize(100'000));
    }

    void whatIsBeingSavedStaysAsItWas() {
        Take take;
        take.play("C0 01 F0 7D F7");
        const midi::EventSource before = monitor::allOf(take.history);
        take.play("C0 02");
        take.clear();
        take.play("C0 03");
        QCOMPARE(outlineOf(before), "C0 01 | F0 7D F7");
        QCOMPARE(outlineOf(monitor::allOf(take.history)), "C0 03");
    }

    void rowsFollowTheHistoryAsItRollsOn() {
        Take take;
        take.history.setLimit(1000);
        monitor::Rows rows = take.rows();
        for (int round = 1; round <= 20; ++round) {
            take.play(QByteArray("F8 C0 01").repeated(300));
            QVERIFY(rows.catchUp(take, take.history.end()));
            QCOMPARE(rows.size(), std::min(300 * round, 500));
            QCOMPARE(rows[0], take.history.first() + 1);
            QVERIFY(rows.of(take.history.end() - 1) == rows.size() - 1);
            QVERIFY(!rows.of(take.history.end() - 2));
        }
    }

    void filteringCanStopAndGoOn() {
        Take take;
        take.play(QByteArray("F8 C0 01").repeated(20'000));
        monitor::Rows rows;
        int turns = 1;
        while (!rows.catchUp(take, take.history.end(), QDeadlineTimer(0)))
            ++turns;
        QVERIFY(turns > 1);
        QCOMPARE(rows.size(), 20'000);
    }

    void aSelectionIsAStretchAndSingleRows() {
        Take take;
        take.play("C0 00 C0 01 F8 C0 03 C0 04 C0 05 C0 06");
        monitor::Selection selection;
        selection.setOnly(4);
        selection.extendTo(1);
        selection.toggle(3);
        selection.toggle(6);
        QCOMPARE(selection.countIn(take.rows()), 3);
        QCOMPARE(outlineOf(monitor::selectedOf(take.history, take.rows(), selection)),
                 "C0 01 | C0 04 | C0 06");
    }
};

FIVEPIN_TEST(HistoryTest);

} // namespace fivepin::test

#include "history_test.moc"

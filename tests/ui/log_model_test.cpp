#include "support/bytes.h"
#include "support/suite.h"
#include "ui/log/log_model.h"
#include <QAbstractItemModelTester>

namespace fivepin::test {

class LogModelTest : public QObject {
    Q_OBJECT

    struct Log : ui::LogModel {
        explicit Log(qint64 maxEvents = kMaxEvents) : LogModel(nullptr, maxEvents) {
            new QAbstractItemModelTester(this, this);
        }
        void add(const QByteArray& hex) { append(eventsOf(hex), {{midi::PortId{}, "<b>Keys"}}); }
        QString rows() const {
            QStringList rows;
            for (int row = 0; row < rowCount(); ++row)
                rows += index(row, Hex).data().toString();
            return rows.join(" | ");
        }
    };

private slots:
    void aRowHasMeaningAndBytesTogether() {
        Log log;
        log.add("B4 07 60");
        QStringList cells;
        for (int column = 0; column < log.columnCount(); ++column)
            cells += log.index(0, column).data().toString();
        QCOMPARE(cells.join(u'/'), "0.0000/<b>Keys/5/Control/Channel Volume (7) = 96/B4 07 60");
        QVERIFY(log.index(0, Log::Port).data(Qt::ToolTipRole).toString().contains("&lt;b&gt;Keys"));
    }

    void filtersHideAndNeverDiscard() {
        Log log;
        log.add("90 3C 64 F8 B1 07 60 F4");
        QCOMPARE(log.rows(), "90 3C 64 | B1 07 60 | F4");
        QCOMPARE(log.counts().hidden, 1);
        log.setFilter({"VOLUME", {}, {}});
        QCOMPARE(log.rows(), "B1 07 60");
        log.setFilter({"90 3c", {}, {}});
        QCOMPARE(log.rows(), "90 3C 64");
        log.setFilter({{}, Channel::fromNumber(2), {}});
        QCOMPARE(log.rows(), "F8 | B1 07 60 | F4");
        log.setFilter({{}, {}, ui::RowType::Incoming});
        QCOMPARE(log.rows(), "F4");
        log.setFilter({"keys", {}, {}});
        QCOMPARE(log.rowCount(), 4);
    }

    void aPauseMissesNothing() {
        Log log;
        log.add("C0 01");
        log.setPaused(true);
        log.add("C0 02");
        QCOMPARE(log.rows(), "C0 01");
        QCOMPARE(log.counts().waiting, 1);
        log.setPaused(false);
        QCOMPARE(log.rows(), "C0 01 | C0 02");
        log.clear();
        log.add("C0 03");
        QCOMPARE(log.rows(), "C0 03");
    }

    void theOldestMakeWayAndAreCounted() {
        Log log(20);
        for (int number = 0; number < 100; ++number) {
            log.setPaused(number > 30 && number < 70);
            log.add("F8 C0" + QByteArray(1, static_cast<char>(number)).toHex());
            const Log::Counts counts = log.counts();
            QCOMPARE(counts.dropped + counts.hidden + counts.waiting + log.rowCount(),
                     2 * number + 2);
            QVERIFY(counts.kept <= 20);
        }
        QVERIFY(log.rows().endsWith("C0 62 | C0 63"));
    }
};

FIVEPIN_TEST(LogModelTest);

} // namespace fivepin::test

#include "log_model_test.moc"

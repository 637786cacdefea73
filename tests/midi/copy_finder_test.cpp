#include "midi/copy_finder.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

class CopyFinderTest : public QObject {
    Q_OBJECT

    struct Log {
        /// Returns how many of them passed.
        int add(const QByteArray& hex, midi::Direction direction, int firstMs, int gapMs = 0) {
            int passed = 0;
            for (int ms = firstMs; midi::Event & event : eventsOf(hex)) {
                event.time = std::chrono::milliseconds(std::exchange(ms, ms + gapMs));
                event.direction = direction;
                passed += filter.isOriginal(event) ? 1 : 0;
            }
            return passed;
        }
        midi::CopyFinder filter;
    };
    static constexpr auto kIn = midi::Direction::In;
    static constexpr auto kOut = midi::Direction::Out;

private slots:
    void aCopyThatWaitedForASlowOutputIsStillACopy() {
        const QByteArray dump = sysExOfSize(1000).toHex() + sysExOfSize(1001).toHex().repeated(9);
        const QByteArray notes = QByteArray("90 3C 64 80 3C 00").repeated(500) + "90 3C 64";
        Log log;
        QCOMPARE(log.add(dump + notes, kIn, 0), 1011);
        QCOMPARE(log.add(dump, kOut, 1, 320), 0);
        QCOMPARE(log.add(notes, kOut, 3201, 1), 0);
    }

    void theSameAfterAPauseOrMoreOftenIsNoCopy() {
        Log log;
        QCOMPARE(log.add("C0 01", kIn, 0), 1);
        QCOMPARE(log.add("C0 01", kOut, 500), 1);
        QCOMPARE(log.add("C0 01 C0 01", kIn, 501), 1);
    }

    void aNoteThatPassedGetsItsEnd() {
        Log log;
        QCOMPARE(log.add("90 3C 10 80 3C 00", kIn, 0), 2);
        QCOMPARE(log.add("90 3C 64 80 3C 00", kOut, 1), 2);
    }
};

FIVEPIN_TEST(CopyFinderTest);

} // namespace fivepin::test

#include "copy_finder_test.moc"

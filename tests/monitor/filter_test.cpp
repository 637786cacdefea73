#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/text.h"
#include "support/suite.h"
#include "take.h"

namespace fivepin::test {

class FilterTest : public QObject {
    Q_OBJECT

    static QString shown(const monitor::Filter& filter) {
        Take take;
        take.play("90 3C 64 F8 FE B1 07 60 F4");
        take.play("C2 06 F0 42 3C F7", {}, Take::kRack);
        return outlineOf(monitor::shownOf(take.history, take.rows(filter)));
    }
    static monitor::Filter numbers(const QString& text) {
        return {.numbers = monitor::NumberSet::parse(text, {})};
    }

private slots:
    void onlyClockAndActiveSensingAreHiddenAtFirst() {
        QCOMPARE(shown({}), "90 3C 64 | B1 07 60 | !F4 | C2 06 | F0 42 3C F7");
        QVERIFY(shown({.hidden = {}}).startsWith("90 3C 64 | F8 | FE"));
    }

    void byPortDirectionChannelAndType() {
        using monitor::RowType;
        QCOMPARE(shown({.hiddenPorts = {Take::kKeys.port}}), "C2 06 | F0 42 3C F7");
        QCOMPARE(shown({.hidden = RowType::Incoming}), "!F4 | C2 06 | F0 42 3C F7");
        QCOMPARE(shown({.channel = Channel::fromNumber(2)}), "B1 07 60 | !F4 | F0 42 3C F7");
        QCOMPARE(shown({.hidden = ~(RowType::Incoming | RowType::Outgoing)}), "!F4");
    }

    void byNumbersAsTheLogWritesThem() {
        QCOMPARE(shown(numbers("7")), "B1 07 60 | !F4 | C2 06");
        for (const char* text : {"60", "c4", "3Ch", "0x3c", "B3-C#4", "1, 59-61"})
            QCOMPARE(shown(numbers(text)), "90 3C 64 | !F4");
        QVERIFY_THROWS_EXCEPTION(Error, numbers("loud"));
    }

    void byTextInPortMeaningOrBytes() {
        QCOMPARE(shown({.text = "VOLUME"}), "B1 07 60");
        QCOMPARE(shown({.text = "rack"}), "C2 06 | F0 42 3C F7");
        QCOMPARE(shown({.text = "korg"}), "F0 42 3C F7");
        QCOMPARE(shown({.text = "3c"}), "90 3C 64 | F0 42 3C F7");
        QCOMPARE(shown({.text = "3c 64"}), "90 3C 64");
    }

    void theQuickSearchFindsWhatReadingEveryRowDoes() {
        Take take;
        Dice dice(7);
        take.play("B0 65 00 64 00 06 0C" + (dice.messages(20'000) + dice.noise(5000)).toHex());
        for (const QString text : {"c4", "e 1", "= 1", "7F", "0 0", "semi", "+1", "on c", "f0", "d",
                                   "9", " 7f", "b0 0", "f 7f 0"}) {
            monitor::TextSearch search(text, {});
            for (qint64 number = 0; number < take.history.end(); ++number) {
                const midi::Event event = take.history.event(number);
                const QString row = midi::textOf(event) + u'\n' + midi::toHex(event.bytes());
                QVERIFY2(search.finds(take, number) == row.contains(text, Qt::CaseInsensitive),
                         qPrintable(text + " in " + row));
            }
        }
    }
};

FIVEPIN_TEST(FilterTest);

} // namespace fivepin::test

#include "filter_test.moc"

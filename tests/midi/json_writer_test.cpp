#include "midi/json_writer.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <QJsonDocument>
#include <QJsonObject>

namespace fivepin::test {

class JsonWriterTest : public QObject {
    Q_OBJECT

private slots:
    void writesWhatQtWrites() {
        const QString letters = QString::fromUtf8("a \"\\/\n\t\x01\x7F<é€さ");
        Dice dice(1);
        for (int round = 0; round < 5000; ++round) {
            QString text = round % 9 == 0 ? QString::fromUtf8("🎹") : QString();
            for (int count = dice.below(round % 50 == 0 ? 600 : 8); count > 0; --count)
                text += letters.at(dice.below(static_cast<int>(letters.size())));
            const qint64 microseconds = qint64{dice.below(1'000'000)} *
                                        dice.below(round % 2 == 0 ? 3 : 100'000) /
                                        (1 + dice.below(round % 3 == 0 ? 100'000 : 1));
            const double fraction = (dice.below(20'000) - 10'000) / (1.0 + dice.below(4096));
            const qint64 whole = (qint64{dice.below(1'000'000)} * 20'011 >> dice.below(35)) - 3;
            JsonWriter writer;
            writer.add("time", std::chrono::microseconds(microseconds));
            writer.add("text", text);
            writer.add("value14", fraction);
            writer.add("value", whole);
            writer.add("manufacturer_id", "41");
            writer.add("manufacturer", text);
            writer.add("flag", round % 2 == 0);
            const QJsonObject object{{"time", static_cast<double>(microseconds) / 1e6},
                                     {"text", text},
                                     {"value14", fraction},
                                     {"value", whole},
                                     {"manufacturer_id", "41"},
                                     {"manufacturer", text},
                                     {"flag", round % 2 == 0}};
            Utf8Text line;
            writer.writeTo(line);
            QCOMPARE(line.toBytes(), QJsonDocument(object).toJson(QJsonDocument::Compact));
        }
    }

    void roundsAsQtDoes() {
        Dice dice(2);
        for (int round = 0; round < 20'000; ++round) {
            const double number =
                (dice.below(2'000'000) - 1000) / (round % 2 == 0 ? 2000.0 : 4096.0);
            const int decimals = 1 + dice.below(6);
            QCOMPARE(Utf8Text().addFixed(number, decimals).toString(),
                     QString::number(number, 'f', decimals));
        }
    }
};

FIVEPIN_TEST(JsonWriterTest);

} // namespace fivepin::test

#include "json_writer_test.moc"

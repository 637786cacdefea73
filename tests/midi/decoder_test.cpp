#include "midi/describe.h"
#include "midi/json_line.h"
#include "midi/state/stream_state.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <QJsonDocument>
#include <QJsonObject>

namespace fivepin::test {

class DecoderTest : public QObject {
    Q_OBJECT

    static std::vector<midi::Event> decoded(const QByteArray& hex) {
        midi::Decoder decoder;
        std::vector<midi::Event> events = eventsOf(hex);
        for (midi::Event& event : events)
            decoder.read(event);
        return events;
    }
    static QJsonObject lastObject(const QByteArray& hex) {
        return QJsonDocument::fromJson(midi::jsonLine(decoded(hex).back(), {})).object();
    }
    static QString clockAfter(const std::vector<int>& intervalsInMicroseconds) {
        midi::Decoder decoder;
        midi::Event tick = eventsOf("F8").at(0);
        for (int count = 0; count < 100; ++count) {
            tick.time +=
                midi::Timestamp(intervalsInMicroseconds.at(count % intervalsInMicroseconds.size()));
            decoder.read(tick);
        }
        return midi::textOf(tick);
    }

private slots:
    void theLastMessageMeans_data() {
        QTest::addColumn<QString>("text");
        const auto row = [](const char* hex, const char* text) { QTest::newRow(hex) << text; };
        row("B0 63 01 62 02", "NRPN 130 selected");
        row("B0 63 01 62 02 06 40", "NRPN 130 = 64");
        row("B0 62 02 63 01 06 40 26 01", "NRPN 130 = 8193, 14-bit");
        row("B0 63 01 62 02 06 40 26 01 60 00", "NRPN 130 increment = 8194, 14-bit");
        row("B0 63 01 62 02 61 00", "NRPN 130 decrement");
        row("B0 63 01 62 02 B1 06 40", "Control Data Entry (6) = 64");
        row("B0 65 00 64 00 06 0C", "RPN Pitch Bend Range (0) = 12 semitones");
        row("B0 65 00 64 00 06 0C 26 00", "RPN Pitch Bend Range (0) = 12 semitones");
        row("B0 65 00 64 00 06 0C 26 00 65 7F 64 7F", "RPN null");
        row("B0 65 00 64 00 65 7F 64 7F 06 05", "Control Data Entry (6) = 5");
        row("B0 65 00 64 00 79 00 06 05", "Control Data Entry (6) = 5");
        row("B0 65 00 64 02 06 3E", "RPN Coarse Tuning (2) = -2 semitones");
        row("E0 00 60", "Pitch Bend +4096, +1.00 semitones");
        row("B0 65 00 64 00 06 0C E0 00 60", "Pitch Bend +4096, +6.00 semitones");
        row("B0 65 00 64 00 06 0C E1 00 00", "Pitch Bend -8192, -2.00 semitones");
        row("B0 65 00 64 00 06 0C F0 7E 7F 09 01 F7 E0 00 00", "Pitch Bend -8192, -2.00 semitones");
        row("B0 65 00 64 06 06 03", "RPN MPE Configuration (6) = lower zone, channels 2 to 4");
        row("B0 65 00 64 06 06 03 E3 00 60", "Pitch Bend +4096, +24.00 semitones");
        row("B0 65 00 64 06 06 03 E4 00 60", "Pitch Bend +4096, +1.00 semitones");
        row("B0 65 00 64 06 06 0F 99 26 01", "Note On D2 (38) velocity 1");
        row("B0 07 40 27 01", "Control Channel Volume LSB (39) = 1, 14-bit value 8193");
        row("B0 27 01", "Control Channel Volume LSB (39) = 1");
        row("B0 00 01 20 02 C0 28", "Program Violin (41), Strings, bank 130 (1:2)");
        row("C9 19", "Program Analog Kit (26)");
        row("F0 41 10 42 12 40 1A 15 02 0F F7 CA 19", "Program TR-808 Analog Kit (26)");
        row("F0 41 10 42 12 40 1A 15 02 0F F7 CA 19 9A 24 64",
            "Note On C2 Bass Drum 1 (36) velocity 100");
        row("F0 41 10 42 12 40 1A 15 02 00 F7 CA 19",
            "Program Acoustic Guitar (steel) (26), Guitar");
        row("F0 43 10 4C 00 00 7E 00 F7 B8 00 7F C8 19",
            "Program Analog Kit (26), bank 16256 (127:0)");
        row("F0 43 10 4C 08 02 07 02 F7 92 2A 01", "Note On F#2 Closed Hi-Hat (42) velocity 1");
        row("F0 7E 7F 09 03 F7 BA 00 78 CA 19", "Program Analog Kit (26), bank 15360 (120:0)");
        row("F0 7E 7F 09 03 F7 B9 00 79 C9 00 99 3C 01", "Note On C4 (60) velocity 1");
        row("F0 41 10 42 12 40 10 15 00 1B F7 C9 30", "Program String Ensemble 1 (49), Ensemble");
        row("F0 41 10 42 12 40 10 15 00 1B F7 C9 30 99 3C 64", "Note On C4 (60) velocity 100");
        row("F0 41 10 42 12 40 10 15 00 1B F7 F0 7E 7F 09 01 F7 99 3C 01",
            "Note On C4 Hi Bongo (60) velocity 1");
        row("F1 04 F1 10 F1 23 F1 30 F1 42 F1 50 F1 61 F1 72", "Time Code 01:02:03:04 at 25 fps");
        row("F1 04 F1 10 F1 23 F1 42 F1 50 F1 61 F1 72", "Time Code piece 7 = 2");
    }
    void theLastMessageMeans() {
        QFETCH(QString, text);
        QCOMPARE(midi::textOf(decoded(QTest::currentDataTag()).back()), text);
    }

    /// Scripts rely on these names.
    void assembledValuesAreFieldsOfTheLastMessage() {
        const auto fields = [](const char* hex, const QStringList& names) {
            QStringList values;
            for (const QString& name : names)
                values += lastObject(hex)[name].toVariant().toString();
            return values.join(u' ');
        };
        QCOMPARE(fields("B0 63 01 62 02 06 40", {"type", "nrpn", "action", "value14"}),
                 "control_change 130 set 8192");
        QCOMPARE(fields("B0 65 7F 64 7F", {"rpn", "action"}), "16383 null");
        QCOMPARE(fields("B0 07 40 27 01", {"coarse_controller", "value14"}), "7 8193");
        QCOMPARE(fields("B0 00 01 C0 00", {"bank"}), "128");
        QCOMPARE(fields("E0 00 20", {"semitones", "bend_range"}), "-1 2");
        QCOMPARE(fields("BF 65 00 64 06 06 02 9E 3C 01", {"mpe_zone"}), "upper");
        QCOMPARE(fields("F0 7F 7F 01 01 41 02 03 04 F7", {"time_code", "fps"}),
                 "01:02:03:04 29.97");
        QCOMPARE(fields("F0 41 10 42 12 40 00 7F 00 40 F7",
                        {"manufacturer", "manufacturer_id", "checksum_ok"}),
                 "Roland 41 false");
    }

    void valuesAreJoinedFineHalfFirstWhereThatIsChosen() {
        midi::Decoder decoder;
        QList<int> values;
        for (midi::Event& event : eventsOf("B0 27 7E 07 3F 27 7F 07 3F 27 00 07 40 27 7F 07 3F")) {
            event.halfOrder = midi::HalfOrder::FineFirst;
            decoder.read(event);
            if (const auto* wide = std::get_if<midi::WideValue>(&event.context))
                values += wide->value.value();
        }
        QCOMPARE(values, QList({8190, 8191, 8192, 8191}));
    }

    void clockIsATempoWithItsJitter() {
        QCOMPARE(clockAfter({20'833}), "Clock 120.0 BPM, jitter 0.0 ms");
        QCOMPARE(clockAfter({22'000, 28'000}), "Clock 100.0 BPM, jitter 3.0 ms");
        QCOMPARE(clockAfter({320}), "Clock");
        QCOMPARE(clockAfter({1'000'000}), "Clock");
    }

    void portsAndDirectionsAreKeptApart() {
        midi::Decoder decoder;
        std::vector<midi::Event> events = eventsOf("B0 63 01 62 02 06 01 06 02 06 03");
        events[2].port = midi::PortId{1};
        events[3].direction = midi::Direction::Out;
        QStringList titles;
        for (midi::Event& event : events) {
            decoder.read(event);
            titles += midi::titleOf(event);
        }
        QCOMPARE(titles.join(u' '), "Control NRPN Control Control NRPN");
    }

    void anyBytesHaveAMeaning() {
        Dice dice(4);
        for (const midi::Event& event : decoded(dice.noise(30'000).toHex())) {
            const QJsonObject line = QJsonDocument::fromJson(midi::jsonLine(event, {})).object();
            QVERIFY(!line["text"].toString().isEmpty());
        }
    }
};

FIVEPIN_TEST(DecoderTest);

} // namespace fivepin::test

#include "decoder_test.moc"

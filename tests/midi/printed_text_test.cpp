#include "midi/printed_text_filter.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

class PrintedTextTest : public QObject {
    Q_OBJECT

    struct Line {
        /// After a pause.
        void feed(const QByteArray& bytes) {
            filter.feed(midi::bytesOf(bytes), now += std::chrono::seconds(1), handlers);
        }

        midi::Timestamp now{};

        QByteArray midi;
        QByteArray text;
        midi::PrintedTextFilter filter;
        midi::PrintedTextFilter::Handlers handlers{
            [this](midi::Bytes bytes, midi::Timestamp) { midi.append(midi::viewOf(bytes)); },
            [this](midi::Event&& event) { text += event.data; }};
    };

private slots:
    void whatSketchesPrintIsTakenOut() {
        for (const QByteArray& text : QByteArrayList{
                 "Pot: 0\r\n", "512\r\n", "7\r\n", "1023\n", "x=12 y=-3\r\n", "ok\r\n",
                 "Button pressed\n", "3.14,2.72\r\n", "sent note ", "A0: 500\n", "{\"pot\":500}\n",
                 "500,", "Pot: 500\r", "ok\n", "535\n", "Größe: 5\r\n", "20°C ♪\r\n",
                 "\x1B[0;32mI (312) main: up\x1B[0m\r\n", bootText()}) {
            for (const char* hex : {"B0 07 10", "90 3C 64", "C0 05", "E0 00 40", "F0 41 42 F7"}) {
                Line line;
                line.feed((fromHex(hex) + text).repeated(5));
                line.filter.finish(line.handlers);
                QCOMPARE(line.text, text.repeated(5));
                QCOMPARE(line.midi, fromHex(hex).repeated(5));
            }
        }
    }

    void aMessageWithItsOwnStatusNeverWaits() {
        Line line;
        const QByteArray messages =
            fromHex("90 50 6F B0 0D 0A F0") + "Patch name\r\n" + fromHex("F7");
        line.feed(messages);
        QCOMPARE(line.midi, messages);
    }

    void runningStatusPassesUnchanged() {
        for (unsigned seed = 0; seed < 50; ++seed) {
            const QByteArray playing = Dice(seed).playing(4000, Channel());
            Line line;
            line.feed(playing);
            line.filter.finish(line.handlers);
            QCOMPARE(line.text, "");
            QCOMPARE(line.midi, playing);
        }
    }

    void aSenderOfRunningStatusMustPrintThreeLines() {
        Line line;
        line.feed(fromHex("B0 07 01 07 02") + (fromHex("B0 07 10") + "Pot: 0\r\n").repeated(10));
        QCOMPARE(line.text, QByteArray("Pot: 0\r\n").repeated(8));
    }

    void runningStatusGoesOnAfterText() {
        Line line;
        line.feed(fromHex("90 3C 64") + "Note on 60\r\n");
        for (const char* hex : {"3C 00", "3E 64", "3E 00"})
            line.feed(fromHex(hex));
        line.feed("Button 1 was pressed\r\n");
        line.feed(fromHex("40 64"));
        line.filter.finish(line.handlers);
        QCOMPARE(asHex(line.midi), "90 3C 64 3C 00 3E 64 3E 00 40 64");
    }

    void noByteIsLost() {
        const QByteArray noise = Dice(1).noise(50'000).replace("\x90", "some words\r\n");
        Line line;
        line.feed(noise);
        line.filter.finish(line.handlers);
        QVERIFY(!line.text.isEmpty());
        QCOMPARE(line.midi.size() + line.text.size(), noise.size());
    }
};

FIVEPIN_TEST(PrintedTextTest);

} // namespace fivepin::test

#include "printed_text_test.moc"

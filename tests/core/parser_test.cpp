#include "support/bytes.h"
#include "support/suite.h"
#include <fivepin/parser.h>

namespace fivepin::test {

/// Writes down the parser's calls, and the bytes that they account for.
struct Transcript {
    QStringList calls;
    QByteArray accounted;

    explicit Transcript(const QByteArray& stream) {
        Parser parser;
        for (const std::uint8_t byte : midi::bytesOf(stream))
            parser.feed(byte, *this);
        parser.finish(*this);
    }

    void onMessage(Message message, bool underRunningStatus) {
        calls += asHex(message);
        accounted.append(
            QByteArrayView(message.bytes(), message.size()).sliced(underRunningStatus ? 1 : 0));
    }
    void onSysExStart() {
        calls += "sysex";
        accounted += fromHex("F0");
    }
    void onSysExByte(Value7 byte) { accounted += static_cast<char>(byte.value()); }
    void onSysExEnd(bool terminated) {
        calls += terminated ? "end" : "unterminated";
        accounted += fromHex(terminated ? "F7" : "");
    }
    void onFault(const Fault& fault) {
        const QByteArrayView bytes(fault.bytes, fault.size);
        calls +=
            QStringList{"stray", "stray end", "undefined", "cut"}.at(static_cast<int>(fault.kind)) +
            u' ' + asHex(bytes);
        accounted.append(bytes);
    }
};

class ParserTest : public QObject {
    Q_OBJECT

private slots:
    void parses_data() {
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* stream, const char* calls) {
            QTest::newRow(stream) << calls;
        };
        row("C0 01 02 03", "C0 01, C0 02, C0 03");
        row("D5 10 20 00", "D5 10, D5 20, D5 00");
        row("90 30 64 FE 30 00", "90 30 64, FE, 90 30 00");
        row("90 3C F8 64", "F8, 90 3C 64");
        row("F0 90 3C 64 80 3C 00", "sysex, unterminated, 90 3C 64, 80 3C 00");
        row("F7 90 3C 64 80 3C 00", "stray end F7, 90 3C 64, 80 3C 00");
        row("F7 F0 90 3C 64 80 3C 00", "stray end F7, sysex, unterminated, 90 3C 64, 80 3C 00");
        row("90 3C 80 3C 00", "cut 90 3C, 80 3C 00");
        row("3C 64 90 3E 64", "stray 3C, stray 64, 90 3E 64");
        row("F0 01 F8 02 F7", "sysex, F8, end");
        row("F0 01 F0 02 F7", "sysex, unterminated, sysex, end");
        row("90 3C 64 F6 3C", "90 3C 64, F6, stray 3C");
        row("90 3C 64 F0 F7 3C", "90 3C 64, sysex, end, stray 3C");
        row("F2 01 02 03", "F2 01 02, stray 03");
        row("F1 12 F3 05", "F1 12, F3 05");
        row("90 3C F9 64 FD 3E 64", "undefined F9, 90 3C 64, undefined FD, 90 3E 64");
        row("90 3C 64 F4 3E", "90 3C 64, undefined F4, stray 3E");
        row("90 3C 64 3E", "90 3C 64, cut 3E");
        row("E0", "cut E0");
    }
    void parses() {
        QFETCH(QString, expected);
        QCOMPARE(Transcript(fromHex(QTest::currentDataTag())).calls.join(", "), expected);
    }

    void accountsForEveryByte() {
        Dice dice(1);
        for (int round = 0; round < 2000; ++round) {
            QByteArray stream = dice.noise(dice.below(60));
            QByteArray accounted = Transcript(stream).accounted;
            // A real-time byte is reported ahead of the message that it fell in.
            for (QByteArray* bytes : {&stream, &accounted})
                std::stable_partition(bytes->begin(), bytes->end(), [](char byte) {
                    return static_cast<std::uint8_t>(byte) < 0xF8;
                });
            QCOMPARE(asHex(accounted), asHex(stream));
        }
    }

    void recoversAtTheNextStatusByte() {
        Dice dice(2);
        for (int round = 0; round < 2000; ++round)
            QCOMPARE(Transcript(dice.noise(20) + fromHex("93 3C 64")).calls.last(), "93 3C 64");
    }

    void streamsSysExInConstantMemory() {
        static_assert(sizeof(Parser) <= 4);
        const QByteArray dump = sysExOfSize(1'000'000);
        QCOMPARE(Transcript(dump).accounted, dump);
    }
};

FIVEPIN_TEST(ParserTest);

} // namespace fivepin::test

#include "parser_test.moc"

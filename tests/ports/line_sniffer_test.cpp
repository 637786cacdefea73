#include "ports/serial/line_sniffer.h"
#include "support/bytes.h"
#include "support/suite.h"

namespace fivepin::test {

class LineSnifferTest : public QObject {
    Q_OBJECT
    using Verdict = ports::LineSniffer::Verdict;

    static Verdict verdictOn(const QByteArray& bytes) {
        ports::LineSniffer sniffer;
        sniffer.feed(midi::bytesOf(bytes));
        return sniffer.verdict();
    }

    /// What a UART at `readAt` baud makes of bytes sent at `sentAt`, with pauses between messages.
    static QByteArray misread(const QByteArray& message, double sentAt, double readAt) {
        std::vector<bool> line;
        for (const std::uint8_t byte : midi::bytesOf(message)) {
            line.push_back(false);
            for (int bit = 0; bit < 8; ++bit)
                line.push_back((byte >> bit) % 2 == 1);
            line.push_back(true);
        }
        const auto level = [&](double time) {
            const auto bit = static_cast<std::size_t>(time * sentAt);
            return bit >= line.size() || line[bit];
        };
        QByteArray read;
        bool idle = true;
        for (double time = 0; time * sentAt < static_cast<double>(line.size());) {
            if (!std::exchange(idle, level(time)) || level(time)) {
                time += 1 / (16 * readAt);
                continue;
            }
            int byte = 0;
            for (int bit = 0; bit < 8; ++bit)
                byte += level(time + (bit + 1.5) / readAt) ? 1 << bit : 0;
            read += static_cast<char>(byte);
            time += 9.5 / readAt;
        }
        return read;
    }

private slots:
    void midiIsMidi() {
        QVERIFY(verdictOn(fromHex("3C 64")) == Verdict::TooLittle);
        QVERIFY(verdictOn(fromHex("3C 64") + fromHex("90 3E 64").repeated(100)) == Verdict::Midi);
        QVERIFY(verdictOn(fromHex("90") + fromHex("41 64").repeated(500)) == Verdict::Midi);
        QVERIFY(verdictOn(sysExOfSize(2000)) == Verdict::Midi);
    }

    void textIsText() {
        QVERIFY(verdictOn(QByteArray("144 60 100\r\n").repeated(30)) == Verdict::Text);
    }

    void aWrongBaudRateIsNoise_data() {
        QTest::addColumn<int>("sentAt");
        QTest::addColumn<int>("readAt");
        for (const auto& [sentAt, readAt] : {std::pair(31250, 115200),
                                             {9600, 115200},
                                             {57600, 115200},
                                             {115200, 31250},
                                             {115200, 57600}})
            QTest::addRow("%d as %d", sentAt, readAt) << sentAt << readAt;
    }
    void aWrongBaudRateIsNoise() {
        QFETCH(int, sentAt);
        QFETCH(int, readAt);
        Dice dice(12);
        QByteArray read;
        for (int count = 0; count < 200; ++count) {
            const Message note =
                Message::noteOn({}, Note(48 + dice.below(24)), Value7(count % 2 * 100));
            read += misread(fromHex(asHex(note).toLatin1()), sentAt, readAt);
        }
        QCOMPARE(static_cast<int>(verdictOn(read)), static_cast<int>(Verdict::Noise));
    }
};

FIVEPIN_TEST(LineSnifferTest);

} // namespace fivepin::test

#include "line_sniffer_test.moc"

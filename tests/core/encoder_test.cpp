#include "midi/stream_reader.h"
#include "support/bytes.h"
#include "support/suite.h"
#include <fivepin/encoder.h>

namespace fivepin::test {

class EncoderTest : public QObject {
    Q_OBJECT

    static QByteArray wire(const Encoded& encoded) {
        return QByteArrayView(encoded.begin(), encoded.size()).toByteArray();
    }

    static QString encoded(EncoderOptions options, const QByteArray& hex) {
        Encoder encoder(options);
        QByteArray bytes;
        for (const midi::Event& event : eventsOf(hex))
            bytes += wire(encoder.encode(event.message, 0));
        return asHex(bytes);
    }

private slots:
    void followsItsOptions() {
        const QByteArray notes = "90 3C 64 90 3E 64 80 3C 40";
        QCOMPARE(encoded({false, false}, notes), notes);
        QCOMPARE(encoded({true, false}, notes), "90 3C 64 3E 64 80 3C 40");
        QCOMPARE(encoded({false, true}, notes), "90 3C 64 90 3E 64 90 3C 00");
        QCOMPARE(encoded({true, true}, notes), "90 3C 64 3E 64 3C 00");
    }

    void keepsRunningStatusAcrossRealTimeOnly() {
        QCOMPARE(encoded({true, false}, "C0 01 F8 C0 02 F6 C0 03"), "C0 01 F8 02 F6 C0 03");
    }

    void repeatsTheStatusEverySecond() {
        for (const std::uint32_t spacing : {1U, 7U, 333U, 499U, 501U, 999U}) {
            Encoder encoder({true, false});
            std::uint32_t now = 0xFFFFF000; // The clock wraps on the way.
            std::uint32_t statusAt = now;
            for (int count = 0; count < 9000; ++count, now += spacing) {
                QVERIFY(now - statusAt <= 1000);
                if (encoder.encode(Message::noteOn({}, Note(60), Value7(1)), now).size() == 3)
                    statusAt = now;
            }
        }
    }

    void cannotBeMadeToEmitNonsense() {
        Dice dice(3);
        Encoder encoder({true, false});
        QByteArray stream;
        std::vector<Message> sent;
        for (std::uint32_t now = 0; now < 50'000; ++now) {
            switch (dice.below(8)) {
            case 0: stream += wire(encoder.beginSysEx()); break;
            case 1: stream += wire(encoder.sysExByte(Value7(dice.below(300)))); break;
            case 2: stream += wire(encoder.endSysEx()); break;
            default: stream += wire(encoder.encode(sent.emplace_back(dice.message()), now));
            }
        }
        stream += wire(encoder.endSysEx());

        std::vector<Message> parsed;
        for (const midi::Event& event : midi::readStream(midi::bytesOf(stream))) {
            QVERIFY(event.isComplete());
            if (event.kind == midi::EventKind::Message)
                parsed.push_back(event.message);
        }
        QVERIFY(parsed == sent);
    }
};

FIVEPIN_TEST(EncoderTest);

} // namespace fivepin::test

#include "encoder_test.moc"

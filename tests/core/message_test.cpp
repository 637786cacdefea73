#include "support/bytes.h"
#include "support/suite.h"
#include <fivepin/relative.h>

namespace fivepin::test {

class MessageTest : public QObject {
    Q_OBJECT

private slots:
    void buildsEveryMessage() {
        const Channel three = Channel::fromNumber(3);
        const std::vector<std::pair<Message, QString>> cases{
            {Message::noteOff(three, Note(60), Value7(5)), "82 3C 05"},
            {Message::noteOn(three, Note(60), Value7(100)), "92 3C 64"},
            {Message::polyPressure(three, Note(60), Value7(9)), "A2 3C 09"},
            {Message::controlChange(three, Controller(7), Value7(96)), "B2 07 60"},
            {Message::channelMode(three, ChannelMode::AllNotesOff), "B2 7B 00"},
            {Message::programChange(three, Program(3)), "C2 03"},
            {Message::channelPressure(three, Value7(64)), "D2 40"},
            {Message::pitchBend(three, Value14(0x2001)), "E2 01 40"},
            {Message::songPosition(Value14(130)), "F2 02 01"},
            {Message::songSelect(Value7(4)), "F3 04"},
            {Message::tuneRequest(), "F6"},
            {Message::clock(), "F8"},
            {Message::start(), "FA"},
            {Message::resume(), "FB"},
            {Message::stop(), "FC"},
            {Message::activeSensing(), "FE"},
            {Message::reset(), "FF"}};
        for (const auto& [message, hex] : cases)
            QCOMPARE(asHex(message), hex);
    }

    void clampsValuesInsteadOfWrapping() {
        QCOMPARE(asHex(Message::noteOn(Channel::fromNumber(17), Note(128), Value7(-1))),
                 "9F 7F 00");
        QCOMPARE(asHex(Message::pitchBend(Channel::fromNumber(0), Value14(16384))), "E0 7F 7F");
    }

    void refusesBytesThatAreNoMessage() {
        for (const char* hex : {"3C 64", "90 3C", "90 3C 80", "C0 01 02", "F0", "F4", "F7", "FD"}) {
            const QByteArray bytes = fromHex(hex);
            Message message;
            QVERIFY2(!Message::fromBytes(midi::bytesOf(bytes).data(),
                                         static_cast<std::uint8_t>(bytes.size()), message),
                     hex);
        }
    }

    void splitsFourteenBits() {
        const auto pair = controlChange14(Channel(), CoarseController(7), Value14(0x1234));
        QCOMPARE(asHex(pair.coarse), "B0 07 24");
        QCOMPARE(asHex(pair.fine), "B0 27 34");
        for (int value = 0; value <= 16383; ++value)
            QCOMPARE(Message::pitchBend(Channel(), Value14(value)).value14().value(), value);
    }

    void encodesRelativeSteps() {
        const std::vector<std::tuple<Relative, int, int>> cases{
            {Relative::TwosComplement, 0x01, 0x7F},
            {Relative::SignMagnitude, 0x01, 0x41},
            {Relative::BinaryOffset, 0x41, 0x3F}};
        for (const auto& [encoding, up, down] : cases) {
            QCOMPARE(encodeRelative(encoding, 1).value(), up);
            QCOMPARE(encodeRelative(encoding, -1).value(), down);
            for (std::int16_t steps = -300; steps <= 300; ++steps) {
                QCOMPARE(decodeRelative(encoding, encodeRelative(encoding, steps)),
                         std::clamp<int>(steps, -63, 63));
            }
        }
    }
};

FIVEPIN_TEST(MessageTest);

} // namespace fivepin::test

#include "message_test.moc"

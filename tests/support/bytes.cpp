#include "bytes.h"

#include "midi/stream_reader.h"

#include <set>

namespace fivepin::test {

QString outline(const std::vector<midi::Event>& events) {
    QStringList parts;
    for (const midi::Event& event : events) {
        parts += event.kind == midi::EventKind::Lost
                     ? "lost " + QString::fromUtf8(event.data)
                     : (event.isComplete() ? "" : "!") + asHex(midi::viewOf(event.bytes()));
    }
    return parts.join(" | ");
}

std::vector<midi::Event> eventsOf(const QByteArray& hex) {
    return midi::readStream(midi::bytesOf(fromHex(hex)));
}

QByteArray sysExOfSize(qsizetype size) {
    QByteArray bytes = fromHex("F0 7D");
    while (bytes.size() < size - 1)
        bytes += static_cast<char>((bytes.size() + bytes.size() / 127) % 128);
    return bytes + fromHex("F7");
}

Message Dice::message() {
    for (Message message;;) {
        const auto status = static_cast<std::uint8_t>(0x80 + below(128));
        const std::array bytes{status, static_cast<std::uint8_t>(below(128)),
                               static_cast<std::uint8_t>(below(128))};
        if (Message::fromBytes(bytes.data(), 1 + dataLength(status), message))
            return message;
    }
}

QByteArray Dice::messages(qsizetype size) {
    QByteArray bytes;
    while (bytes.size() < size) {
        const Message next = message();
        bytes.append(QByteArrayView(next.bytes(), next.size()));
    }
    return bytes;
}

QByteArray Dice::playing(qsizetype size, Channel first) {
    QByteArray bytes;
    while (bytes.size() < size) {
        const auto status =
            static_cast<std::uint8_t>(0x80 + 16 * below(7) + first.index() + below(2));
        bytes += static_cast<char>(status);
        for (int count = (1 + below(4)) * dataLength(status); count > 0; --count)
            bytes += static_cast<char>(below(120));
    }
    return bytes;
}

QByteArray Dice::noise(qsizetype size) {
    QByteArray bytes;
    while (bytes.size() < size)
        bytes += static_cast<char>(below(3) == 0 ? below(256) : below(128));
    return bytes;
}

/// Kept apart from core's NoteTracker, which it judges. All Notes Off earns no credit.
bool endsSilent(const QByteArray& stream) {
    constexpr int kPedals = 128;
    std::set<std::pair<int, int>> down;
    for (const midi::Event& event : midi::readStream(midi::bytesOf(stream))) {
        if (!event.hasChannel() || event.bytes().size() != 3)
            continue;
        const midi::Bytes bytes = event.bytes();
        const int kind = bytes[0] / 16;
        const bool isPedal = kind == 0xB && (bytes[1] == 64 || bytes[1] == 66);
        const std::pair key(bytes[0] % 16, bytes[1] + (isPedal ? kPedals : 0));
        if (isPedal ? bytes[2] >= 64 : kind == 9 && bytes[2] > 0)
            down.insert(key);
        else if (isPedal || kind == 8 || kind == 9)
            down.erase(key);
    }
    return down.empty();
}

} // namespace fivepin::test

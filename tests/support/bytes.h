#pragma once

#include "midi/event.h"

#include <QStringList>

#include <random>

namespace fivepin::test {

inline QByteArray fromHex(const QByteArray& text) {
    return QByteArray::fromHex(text);
}
inline QString asHex(QByteArrayView bytes) {
    return QString::fromLatin1(bytes.toByteArray().toHex(' ').toUpper());
}
inline QString asHex(Message message) {
    return asHex(QByteArrayView(message.bytes(), message.size()));
}

/// JSON written with single quotes, since moc cannot read raw string literals.
inline QByteArray json(QByteArray text) {
    return text.replace('\'', '"');
}

/// "90 3C 64 | !3C": the bytes of each event, with a mark on what is no whole message.
QString outline(const std::vector<midi::Event>& events);
/// The events that some hex stands for.
std::vector<midi::Event> eventsOf(const QByteArray& hex);

/// A SysEx of `size` bytes in all, whose content shows any slip of position.
QByteArray sysExOfSize(qsizetype size);

/// What an ESP32 prints as it starts.
inline QByteArray bootText() {
    return "ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 "
           "(SPI_FAST_FLASH_BOOT)\r\n"
           "configsip: 0, SPIWP:0xee\r\nmode:DIO, clock div:1\r\nentry 0x400805e4\r\n";
}

/// Seeded, so that every run tries the same cases.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    /// From 0 to `count` - 1.
    int below(int count) { return static_cast<int>(engine_() % static_cast<unsigned>(count)); }
    /// Any message but a SysEx.
    Message message();
    /// Such messages in a row, until there are `size` bytes.
    QByteArray messages(qsizetype size);
    /// Channel messages under running status, on the channels from `first` to `first` + 1.
    QByteArray playing(qsizetype size, Channel first);
    /// Any bytes at all.
    QByteArray noise(qsizetype size);

private:
    std::mt19937 engine_;
};

/// Whether a receiver of these bytes is left with no note or pedal down.
bool endsSilent(const QByteArray& stream);

} // namespace fivepin::test

#pragma once

#include "event.h"

#include <QString>

namespace fivepin::midi {

/// "90 3C 64".
QString toHex(Bytes bytes);
QString toHex(std::uint8_t byte);
/// The same, but with an ellipsis for the middle of anything longer than `maxBytes`.
QString toShortHex(Bytes bytes, std::size_t maxBytes);

/// What is typed is hex because it was asked for. A file may hold other numbers, and is refused if
/// it might.
enum class HexOrigin : std::uint8_t { Typed, File };

/// Reads hex as people type it: `90 3c 64`, `0x90,0x3C,0x64`, `903C64`, `90h`, `$90`. From `#` or
/// `//` to the end of a line is a comment. Throws Error, naming the word at fault.
QByteArray parseHex(QStringView text, HexOrigin origin = HexOrigin::Typed);
/// The same in decimal, as in `240, 126, 247`. Nothing unless the first number is a status byte,
/// whose three digits cannot be hex.
std::optional<QByteArray> parseDecimalBytes(QStringView text);
/// The one array of a C declaration, as from a sketch or `xxd -i`. Nothing if there is none.
std::optional<QByteArray> parseCArray(QStringView text);
/// In text that parseHex() or parseDecimalBytes() has read.
qsizetype lineOfByte(QStringView text, qsizetype offset, bool isDecimal);
/// `74`, `4Ah` or `0x4A`.
std::optional<int> parseNumber(const QString& word);

} // namespace fivepin::midi

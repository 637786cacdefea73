#pragma once

#include "event.h"

#include <QString>

namespace fivepin::midi {

/// "90 3C 64".
QString toHex(Bytes bytes);
QString toHex(std::uint8_t byte);
/// The same, but with an ellipsis for the middle of anything longer than `maxBytes`.
QString toShortHex(Bytes bytes, std::size_t maxBytes);

/// Reads hex as people type it: `90 3c 64`, `0x90,0x3C,0x64`, `903C64`, `90h`, `$90`. From `#` or
/// `//` to the end of a line is a comment. Throws Error, naming the word at fault.
QByteArray parseHex(QStringView text);
/// The same in decimal, as in `240, 126, 247`. Nothing unless the first number is a status byte,
/// whose three digits cannot be hex.
std::optional<QByteArray> parseDecimalBytes(QStringView text);
/// `74`, `4Ah` or `0x4A`.
std::optional<int> parseNumber(const QString& word);

} // namespace fivepin::midi

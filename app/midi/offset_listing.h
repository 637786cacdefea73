#pragma once

// Hex listings with an offset at the start of each line, as od, xxd, hexdump and Wireshark print
// them.

#include <QByteArray>
#include <QString>

#include <optional>

namespace fivepin::midi {

/// Nothing if the text is no such listing. If it is one, every offset must agree with the bytes
/// before it, and any column of characters with the bytes beside it. Otherwise, or beyond
/// `mostBytes`, it throws Error, naming the line.
std::optional<QByteArray> parseOffsetListing(QStringView text, qint64 mostBytes);

} // namespace fivepin::midi

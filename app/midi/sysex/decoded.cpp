#include "decoded.h"

#include <algorithm>
#include <numeric>

namespace fivepin::midi::sysex {

Checksum Checksum::ofSum(Bytes message, std::size_t first) {
    const Bytes counted = message.subspan(first, message.size() - 2 - first);
    const unsigned sum = std::accumulate(counted.begin(), counted.end(), 0U);
    return {Value7(message[message.size() - 2]), Value7(static_cast<int>(-sum & 0x7FU))};
}

Checksum Checksum::ofXor(Bytes message) {
    const unsigned all =
        std::accumulate(message.begin() + 1, message.end() - 2, 0U, std::bit_xor());
    return {Value7(message[message.size() - 2]), Value7(static_cast<int>(all & 0x7FU))};
}

QString asciiText(Bytes characters) {
    QString text;
    for (const std::uint8_t code : characters)
        text += code >= ' ' && code <= '~' ? QChar(code) : QChar(u' ');
    return text;
}

int littleEndian(Bytes bytes) {
    return std::accumulate(bytes.rbegin(), bytes.rend(), 0,
                           [](int higher, std::uint8_t byte) { return higher << 7 | byte; });
}

QString nameOfCode(std::span<const NamedCode> table, int code) {
    const auto found = std::ranges::find(table, code, &NamedCode::code);
    return found == table.end() ? QString() : QLatin1String(found->name);
}

} // namespace fivepin::midi::sysex

#include "notation.h"

namespace fivepin::midi {

QString Notation::number(int value) const {
    return writtenBy([&](Utf8Text& out) { writeNumber(out, value); });
}

void Notation::writeNumber(Utf8Text& out, int value) const {
    if (!hex) {
        out << value;
        return;
    }
    const std::array bytes{static_cast<std::uint8_t>(value >> 8), static_cast<std::uint8_t>(value)};
    if (value > 0xFF)
        out.addHex(std::span(bytes).first(1));
    out.addHex(std::span(bytes).last(1)) << 'h';
}

QString Notation::programNumber(Program program) const {
    return number(program.value() + (programsFromOne ? 1 : 0));
}

} // namespace fivepin::midi

#pragma once

// A message as bytes and bits, for the inspector.

#include "midi/event.h"
#include "midi/naming.h"

#include <array>

namespace fivepin::monitor {

/// The line for each 32 µs of a byte, as a logic analyser sees it behind the optocoupler: a low
/// start bit, eight bits with the lowest first, and a high stop bit.
constexpr std::array<bool, 10> levelsOf(std::uint8_t byte) {
    std::array<bool, 10> levels{};
    for (std::size_t bit = 0; bit < 8; ++bit)
        levels.at(bit + 1) = (byte >> bit & 1) != 0;
    levels.back() = true;
    return levels;
}

/// One byte of an event.
struct ByteField {
    std::uint8_t byte;
    QString role;  ///< "Velocity".
    QString value; ///< "100".
    /// How many of its high bits tell its kind. The others are a channel or a value.
    int kindBits;
    bool isOnWire; ///< Not so for a status byte under running status.
};

/// At most three, from this byte on.
std::vector<ByteField> fieldsOf(const midi::Event& event, std::size_t from,
                                const midi::Notation& notation);

} // namespace fivepin::monitor

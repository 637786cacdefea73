#pragma once

// Tells the text that a sketch prints from MIDI under running status, which is made of the same
// bytes.

#include <QByteArrayView>

#include <cstdint>

namespace fivepin::midi {

bool isTextByte(std::uint8_t byte);

/// How much a run of text bytes looks like text.
enum class TextLikeness : std::uint8_t {
    None,
    Slight, ///< It has a line end.
    Likely, ///< A short line or some words, which a controller could send by chance.
    Sure,   ///< A long line of words.
};
TextLikeness textLikenessOf(QByteArrayView run);

/// Whether it is what an ESP32, an ESP8266 or a bootloader prints as the board starts.
bool isBootText(QByteArrayView text);

} // namespace fivepin::midi

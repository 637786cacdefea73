#pragma once

// What a System Exclusive message says. Each function takes the whole message, from its F0.

#include "midi/event.h"

#include <QString>

namespace fivepin::midi::sysex {

constexpr auto kIdentityRequest = std::to_array<std::uint8_t>({0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7});

/// "GM System On", or just "Korg" where only the maker is known. Empty if there is not even an ID.
QString summary(Bytes message);

/// GM System On or Off, GS Reset or XG System On: each puts a device back to its defaults.
bool isReset(Bytes message);
std::optional<TimeCode> fullTimeCode(Bytes message);
/// Maker, model and version, if this is an Identity Reply.
std::optional<QString> identity(Bytes message);

struct Checksum {
    Value7 sent;
    Value7 right;

    bool isRight() const { return sent == right; }
};
/// For Roland's Data Set and Data Request. Its oldest gear has other formats, with no checksum.
std::optional<Checksum> rolandChecksum(Bytes message);

} // namespace fivepin::midi::sysex

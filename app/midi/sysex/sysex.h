#pragma once

// What a System Exclusive message says. Each function takes the whole message, from its F0.

#include "decoded.h"

#include <QString>

namespace fivepin::midi::sysex {

constexpr auto kIdentityRequest = std::to_array<std::uint8_t>({0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7});

/// Where only the maker is known, the name is the maker's. It is empty if there is not even an ID.
Decoded decode(Bytes message);
/// The name and the verdict on the checksum: "GS Reset, checksum right".
QString summary(Bytes message);

/// None if the checksum is wrong, since a module then ignores the message.
std::vector<ModuleSetting> moduleSettings(Bytes message);
/// GM System On or Off, GS Reset or XG System On: each puts a device back to its defaults.
bool isReset(Bytes message);
std::optional<TimeCode> fullTimeCode(Bytes message);
/// Maker, model and version, if this is an Identity Reply.
std::optional<QString> identity(Bytes message);

} // namespace fivepin::midi::sysex

#pragma once

// One function a maker, each in a file of its own. To add one, list it here and in decoders.cpp.

#include "decoded.h"

namespace fivepin::midi::sysex {

std::optional<Decoded> decodeMackie(Bytes message);
std::optional<Decoded> decodeRoland(Bytes message);
std::optional<Decoded> decodeUniversal(Bytes message);
std::optional<Decoded> decodeYamaha(Bytes message);

/// Null for a manufacturer ID that has no decoder.
DecodeFunction decoderFor(Bytes id);

} // namespace fivepin::midi::sysex

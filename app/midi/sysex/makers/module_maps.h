#pragma once

// The common parameters of GS and XG sound modules.

#include "midi/sysex/decoded.h"

namespace fivepin::midi::sysex {

/// `address` has three bytes. Nothing for one that is not known here.
std::optional<Decoded> decodeGsParameter(Bytes address, Bytes data);
std::optional<Decoded> decodeXgParameter(Bytes address, Bytes data);

} // namespace fivepin::midi::sysex

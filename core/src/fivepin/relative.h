#pragma once

#include "values.h"

namespace fivepin {

/// The three ways in which endless encoders put a signed step count into a controller value.
enum class Relative : uint8_t {
    TwosComplement, ///< +1 is 01, -1 is 7F.
    SignMagnitude,  ///< +1 is 01, -1 is 41.
    BinaryOffset,   ///< +1 is 41, -1 is 3F.
};

/// The most steps, either way, that every encoding can carry in one message.
constexpr int8_t kMaxRelativeSteps = 63;

/// Steps beyond kMaxRelativeSteps are clamped, so a fast turn never reads as the other direction.
Value7 encodeRelative(Relative encoding, int16_t steps);
int16_t decodeRelative(Relative encoding, Value7 value);

} // namespace fivepin

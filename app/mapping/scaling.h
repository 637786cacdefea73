#pragma once

#include <fivepin/values.h>

namespace fivepin::mapping {

/// The value of a message spec, whether that has 7 bits or 14.
using Level = Value14;

struct Range {
    Level low;
    Level high;

    int span() const { return high.value() - low.value(); }
    /// As MIDI has it: 64 of 0 to 127.
    Level centre() const { return Level(low.value() + (span() + 1) / 2); }
    Level clamped(int value) const;
    bool operator==(const Range& other) const = default;
};

enum class Curve : std::uint8_t {
    Linear,
    Soft, ///< Rises quickly at first, so that soft playing is louder.
    Hard, ///< Rises slowly at first.
};

/// The ends go to the ends and, without a curve, the centre to the centre. From 7 bits to 14 and
/// back, every value is kept.
Level scale(Level level, Range from, Range to, Curve curve = Curve::Linear, bool invert = false);

} // namespace fivepin::mapping

#pragma once

// Values with their units.

#include "context.h"
#include "utf8_text.h"

#include <QString>

namespace fivepin::midi {

/// "+100" from the centre, or "0 (centre)".
QString offsetText(Value14 value);
void writeOffset(Utf8Text& out, Value14 value);
/// "+1.00 semitones".
QString bendText(Value14 bend, BendRange range);
void writeBend(Utf8Text& out, Value14 bend, BendRange range);
/// "+12.5 cents".
QString fineTuningText(Value14 value);
/// "-12 semitones".
QString coarseTuningText(Value7 value);
/// "01:02:03:04".
QString timeCodeDigits(TimeCode time);
double framesPerSecond(TimeCode::Rate rate);
/// "01:02:03:04 at 25 fps".
QString timeCodeText(TimeCode time);
/// "120.0 BPM, jitter 0.3 ms".
QString clockText(ClockReading reading);
void writeClock(Utf8Text& out, ClockReading reading);
/// "128 sixteenths, bar 9 beat 1 in 4/4".
QString songPositionText(Value14 sixteenths);
/// "MPE lower zone, member". Empty outside the zones.
QString roleText(MpeRole role);

} // namespace fivepin::midi

#pragma once

#include <span>

namespace fivepin::test {

/// The pitch of a steady tone as a MIDI note number, with its fraction. It is found from the
/// period, so a weak fundamental does not mislead. Silence gives 0.
double pitchOf(std::span<const float> samples, int sampleRate);

} // namespace fivepin::test

#pragma once

#include <fivepin/values.h>

#include <QString>

namespace fivepin::midi {

/// General MIDI keeps channel 10 for percussion.
constexpr Channel kDrumChannel = Channel::fromNumber(10);

/// "C4" for note 60.
QString noteName(Note note);
/// Empty where General MIDI has no drum.
QString drumName(Note note);
/// Covers the channel modes too. "Undefined" where MIDI 1.0 gives no name.
QString controllerName(Controller controller);
/// The General MIDI instrument.
QString programName(Program program);

} // namespace fivepin::midi

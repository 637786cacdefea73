#pragma once

#include "ports/system/midi_system.h"

namespace fivepin::ports {

/// One for each of RtMidi's APIs that can be reached.
MidiSystem::List openRtMidiSystems();

} // namespace fivepin::ports

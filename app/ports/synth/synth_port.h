#pragma once

#include "ports/port.h"

#include <memory>

namespace fivepin::ports {

/// The built-in synth as an output. With no audio device it stays open, and says that it is mute.
/// In a build without FluidSynth it fails to open, and says why.
std::unique_ptr<Port> makeSynthPort(PortListener& listener);

bool hasSynth();

} // namespace fivepin::ports

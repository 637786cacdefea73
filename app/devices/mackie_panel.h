#pragma once

#include "mapping/mapping.h"

namespace fivepin::devices {

/// The strips and the transport of a Mackie Control, as that sends them to a DAW. Each control's
/// `bank` is its section.
std::vector<mapping::Control> mackieControls();

} // namespace fivepin::devices

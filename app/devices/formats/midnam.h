#pragma once

// MIDI Name Documents, as Ardour, Pro Tools and Digital Performer read them.

#include "device_file.h"

namespace fivepin::devices {

/// Never loads the DOCTYPE or any other file. Throws Error, whose text completes a sentence.
DeviceFile parseMidnam(const QString& text);

} // namespace fivepin::devices

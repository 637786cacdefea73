#pragma once

// The CSV files of midi.guide: a row for each parameter or, in a drum map, for each sound.

#include "device_file.h"

namespace fivepin::devices {

bool isGuideCsv(const QString& text);
/// Throws Error, whose text completes a sentence.
DeviceFile parseGuideCsv(const QString& text);

} // namespace fivepin::devices

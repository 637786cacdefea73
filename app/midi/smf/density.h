#pragma once

#include "song.h"

namespace fivepin::midi {

/// A sentence, if a DIN cable would make notes of the song audibly late. SysEx is not counted.
QString densityWarning(const Song& song, double speed = 1);

} // namespace fivepin::midi

#pragma once

#include "report.h"

namespace fivepin::bench {

/// Reads files of one and ten million events.
void measureOpening(Report& report);
/// Times what a song puts on a pseudo-terminal.
void measurePlaying(Report& report);

} // namespace fivepin::bench

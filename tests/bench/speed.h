#pragma once

#include "report.h"

namespace fivepin::bench {

/// Against alsa-lib's.
void measureParser(Report& report);
/// Against midicsv.
void measureDump(Report& report);
/// No other window may be on the screen.
void measureLaunch(Report& report);

} // namespace fivepin::bench

#pragma once

#include "report.h"

namespace fivepin::bench {

/// In the real window, over the installed devices and as many made-up ones as midi.guide has.
void measureDeviceSearch(Report& report);

} // namespace fivepin::bench

#pragma once

#include "flood.h"
#include "report.h"

namespace fivepin::bench {

/// From a computer key to an output's bytes, in quiet and while `flood` fills the log.
void measureKeys(Flood& flood, Report& report);
/// From an input's bytes to an output's, through a hundred rules.
void measureRules(Report& report);

} // namespace fivepin::bench

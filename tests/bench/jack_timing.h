#pragma once

#include "report.h"

namespace fivepin::bench {

/// The frames on which fivepin-cli places a clock, and what it passes on, at two sizes of period.
void measureJackTiming(Report& report);

} // namespace fivepin::bench

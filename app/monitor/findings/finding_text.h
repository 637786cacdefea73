#pragma once

#include "finding.h"
#include "midi/naming.h"

namespace fivepin::monitor {

struct FindingText {
    const char* id; ///< For scripts: "stuck_note".
    QString what;   ///< One sentence that says what was seen.
    QString advice; ///< The likely cause, and what to do.
};

FindingText describe(const Finding& finding, const midi::Naming& naming);

} // namespace fivepin::monitor

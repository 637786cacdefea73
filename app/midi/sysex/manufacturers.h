#pragma once

#include "midi/event.h"

#include <QString>

namespace fivepin::midi::sysex {

/// The one or three bytes of the ID that `bytes` begin with. Empty if they end too soon.
Bytes manufacturerId(Bytes bytes);
/// Empty for an ID that is not known here.
QString manufacturerName(Bytes id);
/// The name, or else "Manufacturer 00 21 7E".
QString manufacturerText(Bytes id);

} // namespace fivepin::midi::sysex

#pragma once

// What an event means, in the words that the window and the command line share.

#include "event.h"

#include <QString>

namespace fivepin::midi {

/// "Note On".
QString titleOf(const Event& event);
/// "C4 (60) velocity 100". Empty where the title says it all.
QString detailOf(const Event& event);
/// Title and detail together.
QString textOf(const Event& event);
/// "90 3C (Note On was cut short)".
QString faultText(const Event& fault);
/// "12.4031".
QString secondsText(Timestamp time);

} // namespace fivepin::midi

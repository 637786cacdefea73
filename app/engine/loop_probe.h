#pragma once

// The messages with which a loop of ports is measured: a short SysEx under the ID that is kept for
// private use, so that gear on the cable ignores it. They bear a mark of this process, which never
// passes its own on. Another Fivepin that is part of the loop does.

#include "midi/event.h"

namespace fivepin::engine {

midi::Event loopProbe(Value14 number);
/// Nothing unless it is one of this process's probes.
std::optional<Value14> numberOfLoopProbe(const midi::Event& event);

} // namespace fivepin::engine

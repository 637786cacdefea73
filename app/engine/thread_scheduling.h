#pragma once

namespace fivepin::engine {

/// Asks the system to run the calling thread as soon as it is woken, even while the window paints
/// on the same core. It gets no larger share of the processor, and needs no privilege.
void preferPromptWakeUps();

} // namespace fivepin::engine

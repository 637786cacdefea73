#pragma once

namespace fivepin::ports {

/// Asks the system to run the calling thread as soon as it is woken, even while the window paints
/// on the same core: with real-time priority where that is allowed, and as best it can where not.
void preferPromptWakeUps();

} // namespace fivepin::ports

#pragma once

#include "context.h"

#include <string_view>

namespace fivepin::midi {

/// Empty where the sound's kit has no drum on this key, or none that is known here.
std::string_view drumName(Note note, const Sound& sound);
std::string_view drumKitName(const Sound& sound);
KitLayout kitLayoutOf(const Sound& sound);

} // namespace fivepin::midi

#pragma once

#include "description.h"

#include <array>

namespace fivepin::midi {

/// The Role of each message on one port. As it is made, all are General MIDI's.
struct Roles {
    std::array<Role, 128> controllers{};
    std::array<std::bitset<kNoteCount>, kChannelCount> drums{};
    bool makesSound = true; ///< A control surface's notes and bends are lamps and faders.

    /// A controller that MIDI reserves is plain if the device has another name for it.
    static Roles of(const DeviceDescription& device);

    Role of(Message message) const;
    void addPair(ControllerPair pair);
    bool operator==(const Roles& other) const = default;
};

/// Without roles, the event's becomes the usual one.
inline void giveRole(Event& event, const Roles* roles) {
    event.role = roles != nullptr && event.hasChannel() ? roles->of(event.message) : Role();
}

} // namespace fivepin::midi

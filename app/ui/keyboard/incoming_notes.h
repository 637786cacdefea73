#pragma once

#include "engine/port/port_status.h"

#include <fivepin/values.h>

#include <array>
#include <bitset>
#include <map>

namespace fivepin::ui {

/// For each note, a channel that holds it down.
using LitKeys = std::array<std::optional<Channel>, kNoteCount>;

/// The keys that are down on the inputs.
class IncomingNotes {
public:
    void observe(const std::vector<midi::Event>& events);
    /// Forgets the notes of the inputs that are not open among these.
    void keepOnly(const std::vector<engine::PortStatus>& ports);
    void clear() { ports_.clear(); }

    /// Where several channels hold a note, the lowest shows.
    LitKeys litKeys() const;

private:
    void observe(const midi::Event& event);

    using Channels = std::array<std::bitset<kNoteCount>, kChannelCount>;
    std::map<midi::PortId, Channels> ports_;
};

} // namespace fivepin::ui

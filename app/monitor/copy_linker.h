#pragma once

#include "history.h"

#include <map>

namespace fivepin::monitor {

/// Appends events to a History, and joins those that have the same MessageId.
class CopyLinker {
public:
    void append(const midi::Event& event, History& history);
    /// It may come before any event of its message.
    void markLost(const midi::LostCopy& copy, History& history);

private:
    struct Latest {
        midi::MessageId id{};
        EventNumber number = 0;
    };

    Latest& entryFor(midi::MessageId id);

    /// Ids count upwards, so each takes the place of a much older one.
    std::vector<Latest> latest_;
    std::multimap<midi::MessageId, midi::PortId> lostEarly_;
};

} // namespace fivepin::monitor

#pragma once

#include "engine/delivery.h"

#include <map>
#include <set>
#include <vector>

namespace fivepin::engine {

/// The notes, pedals and bends that each source has begun on each output, so that they can be ended
/// when their route changes.
class SoundingNotes {
public:
    struct Ending {
        RouteId route;
        Message message;
    };

    /// For each message that is routed. `byName` says that a rule, control or track chose the
    /// output, so that no change of routes concerns it.
    ///
    /// Returns how often to send it. That is once, but for a release that Fivepin made up: while
    /// another source holds the same note there, it waits, and follows that source's Note Off.
    int admit(RouteId route, Message message, bool byName, bool isMadeUp);
    /// What would end all that has begun by way of routes.
    std::vector<Ending> endings() const;
    /// For when the output's queue releases them itself.
    void forget(const std::function<bool(RouteId)>& isReleased);

private:
    /// The output, and the status and first data byte of the message that ends it.
    using Key = std::tuple<midi::PortId, std::uint8_t, std::uint8_t>;
    struct Sound {
        Message ending;
        std::set<std::pair<Source, bool>> holders; ///< With `byName`.
        int waitingReleases = 0;
    };

    std::map<Key, Sound> sounds_;
};

} // namespace fivepin::engine

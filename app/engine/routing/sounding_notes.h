#pragma once

#include "engine/delivery.h"
#include "mapping/rules/mapper.h"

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
        /// A rule, control or track chose the output, so no change of routes concerns it.
        bool byName = false;
    };
    using Endings = std::vector<Ending>;

    /// For each channel message that is routed. Returns whether to send it.
    ///
    /// A Note Off that Fivepin made up waits while another source holds the same note there. Once
    /// that has let go, it is among takeDue().
    bool admit(RouteId route, const mapping::Output& output, bool isMadeUp);
    Endings takeDue() { return std::exchange(due_, {}); }

    /// What would end all that has begun.
    Endings endings() const;
    /// If this message turns a toggle off: what would end it wherever it is still on.
    Endings endingsOfToggle(const mapping::Output& output) const;
    /// For when the output's queue releases them itself.
    void forget(const std::function<bool(RouteId)>& isReleased);

private:
    /// The output, and the status and first data byte of the message that ends it.
    using Key = std::tuple<midi::PortId, std::uint8_t, std::uint8_t>;
    struct Holder {
        std::optional<mapping::Address> toggle;
        /// Another source has ended the note since, which the device may or may not have obeyed.
        bool mayHaveEnded = false;
    };
    struct Sound {
        Message ending;
        std::map<std::pair<Source, bool>, Holder> holders{}; ///< By source and `byName`.
        std::vector<Source> waiting{}; ///< Those whose made-up Note Off waits.
    };
    using Sounds = std::map<Key, Sound>;

    /// After a message that ends the sound. Returns the next entry.
    Sounds::iterator noteEnded(Sounds::iterator entry);

    Sounds sounds_;
    Endings due_;
};

} // namespace fivepin::engine

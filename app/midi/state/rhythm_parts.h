#pragma once

#include "midi/sysex/decoded.h"

#include <array>

namespace fivepin::midi {

/// Which channels of a sound module play drums. General MIDI keeps them on channel 10. GS moves
/// them by SysEx, General MIDI 2 by bank select, and XG by either.
class RhythmParts {
public:
    explicit RhythmParts(Standard standard = Standard::GeneralMidi);

    /// Returns the channel message that would do the same, if there is one.
    std::optional<Message> apply(const sysex::ModuleSetting& setting);
    /// For a program change, with the coarse half of the bank that was selected before it.
    void selectBank(Channel channel, Value7 bank);

    Standard standard() const { return standard_; }
    bool playsDrums(Channel channel) const;
    /// Nothing while the part is off.
    std::optional<Channel> channelOf(Channel part) const { return parts_.at(part.index()).channel; }

private:
    struct Part {
        std::optional<Channel> channel;
        bool drums = false;
    };

    Standard standard_;
    std::array<Part, kChannelCount> parts_;
};

} // namespace fivepin::midi

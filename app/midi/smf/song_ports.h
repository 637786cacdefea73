#pragma once

#include "song.h"

#include <map>

namespace fivepin::midi {

/// A song gets more than 16 channels by giving its tracks ports. They go by the numbers of their
/// MIDI Port events. Without those, each Device Name is a port, counted from 0.
class SongPorts {
public:
    explicit SongPorts(const Song& song);

    int ofTrack(std::size_t track) const { return tracks_.at(track); }
    /// Only ports on which messages are sent count.
    bool has(int port) const { return channels_.contains(port); }
    bool areSeveral() const { return channels_.size() > 1; }
    /// "0, 1".
    QString list() const;
    /// A sentence about the first two ports that use the same channel of one output, if any do.
    /// Ports that `outputs` lacks share one.
    QString collision(const std::map<int, QString>& outputs = {}) const;

private:
    std::vector<int> tracks_;
    std::map<int, std::bitset<kChannelCount>> channels_;
};

} // namespace fivepin::midi

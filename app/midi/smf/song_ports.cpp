#include "song_ports.h"

#include "midi/text.h"

#include <algorithm>
#include <bit>

namespace fivepin::midi {

SongPorts::SongPorts(const Song& song) {
    constexpr int kHighestPort = 255;
    const bool numbered = std::ranges::any_of(
        song.tracks, [](const Song::Track& track) { return track.port.has_value(); });
    std::map<QByteArray, int> devices;
    for (const Song::Track& track : song.tracks) {
        int port = track.port.value_or(0);
        if (!numbered && track.deviceName) {
            const int next = std::min(static_cast<int>(devices.size()), kHighestPort);
            port = devices.try_emplace(song.event(*track.deviceName).data, next).first->second;
        }
        tracks_.push_back(port);
        if (track.channels.any())
            channels_[port] |= track.channels;
    }
    for (const Song::Item& item : song.items) {
        const auto track = static_cast<std::size_t>(item.track);
        if (item.kind == EventKind::SysEx && song.tracks.at(track).port)
            channels_.try_emplace(tracks_.at(track));
    }
    // A track of tempo and resets often names no port, and means the first.
    for (int& port : tracks_) {
        if (!has(port) && !channels_.empty())
            port = channels_.begin()->first;
    }
}

QString SongPorts::list() const {
    QStringList numbers;
    for (const auto& [port, channels] : channels_)
        numbers += QString::number(port);
    return numbers.join(u", ");
}

QString SongPorts::collision(const std::map<int, QString>& outputs) const {
    const auto outputOf = [&](int port) {
        return outputs.contains(port) ? outputs.at(port) : QString();
    };
    for (auto one = channels_.begin(); one != channels_.end(); ++one) {
        for (auto other = std::next(one); other != channels_.end(); ++other) {
            const auto shared = one->second & other->second;
            if (shared.any() && outputOf(one->first) == outputOf(other->first))
                return Text::tr("The song is for several MIDI ports. Its ports %1 and %2 both use "
                                "channel %3, and collide on one output.")
                    .arg(one->first)
                    .arg(other->first)
                    .arg(std::countr_zero(shared.to_ulong()) + 1);
        }
    }
    return {};
}

} // namespace fivepin::midi

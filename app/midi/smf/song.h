#pragma once

#include "midi/event.h"

#include <QStringList>
#include <bitset>
#include <fivepin/smf/tick_clock.h>
#include <vector>

namespace fivepin::midi {

/// Counts from 0.
enum class TrackIndex : std::uint16_t {};

/// Where an event stands in its file. In format 2 the ticks go on from track to track.
struct TrackPlace {
    TrackIndex track;
    qint64 tick;
};

/// A Standard MIDI File, as events in playing order. See song_file.h for getting one.
struct Song {
    struct Item {
        Timestamp time;
        qint64 tick : 48;
        TrackIndex track : 16;
        std::uint32_t blob; ///< For all but a Message: where its bytes are.
        Message message;
        EventKind kind;

        bool hasChannel() const { return kind == EventKind::Message && message.hasChannel(); }
    };
    struct Track {
        std::bitset<kChannelCount> channels{};
        qint64 notes = 0;
        qint64 firstTick = 0;
        qint64 lastTick = 0;
        std::optional<std::size_t> name{};       ///< An item.
        std::optional<std::uint8_t> port{};      ///< From its first MIDI Port event.
        std::optional<std::size_t> deviceName{}; ///< An item.
    };
    /// From `time` until the next.
    struct Pace {
        Timestamp time{};
        double beat = 0;
        std::uint32_t microsPerBeat = smf::kUsualTempo;
    };

    smf::Header header{};
    std::vector<Item> items;
    std::vector<Track> tracks;
    std::vector<Pace> paces{1};
    /// With any silence at the end.
    Timestamp length{};
    Charset charset = Charset::Utf8;
    QStringList warnings;

    void add(const Event& event, Timestamp time, TrackPlace place);
    Event event(std::size_t index) const;
    /// The same into a fresh event, which saves moving it.
    void copyEvent(std::size_t index, Event& event) const;
    /// The first item at or after `time`.
    std::size_t indexAt(Timestamp time) const;
    QString trackName(std::size_t track) const;

    const Pace& paceAt(Timestamp time) const;
    double beatAt(Timestamp time) const;
    Timestamp timeOfBeat(double beat) const;

private:
    QByteArray blobs_;
    std::vector<std::uint32_t> blobStarts_{0};
};

/// "3:07".
QString minutesText(Timestamp time);

} // namespace fivepin::midi

#pragma once

#include "song.h"

#include <fivepin/clock_generator.h>
#include <fivepin/note_tracker.h>
#include <map>

namespace fivepin::midi {

enum class SongFormat : std::uint8_t { OneTrack = 0, Tracks = 1, Sequences = 2 };

/// Puts the bytes of a Standard MIDI File together. Throws Error beyond 1 GiB.
class SmfWriter {
public:
    explicit SmfWriter(std::uint16_t division) : division_(division) {}

    /// An event that is earlier than the track's last gets that one's tick. One that is no whole
    /// message is written as an escape.
    void add(std::size_t track, qint64 tick, const Event& event);
    /// The track lasts at least so long.
    void extend(std::size_t track, qint64 tick);
    QByteArray finish(SongFormat format);

private:
    struct Track {
        QByteArray bytes;
        qint64 tick = 0;
        qint64 end = 0;
    };

    std::uint16_t division_;
    std::vector<Track> tracks_{1};
    qint64 size_ = 0;
};

/// With its ticks and meta events. A song of one track gets a track a channel in format 1.
QByteArray writeSong(const Song& song, std::optional<SongFormat> wanted = std::nullopt);

/// Makes a file of timed traffic, which begins with the first message. In format 1, each channel of
/// each port is a track.
class TakeWriter {
public:
    TakeWriter(SongFormat format, Tempo tempo);

    /// Whether such a file can hold it: it has no place for faults, or for clock and its kin.
    static bool holds(const Event& event) {
        return event.hasChannel() || event.kind == EventKind::SysEx;
    }

    void add(const Event& event, const QString& portName);
    /// Releases what is still sounding, at the time of the last event or at `end`.
    QByteArray finish(Timestamp end = {});

private:
    static constexpr std::uint16_t kTicksPerBeat = 960;

    qint64 tickAt(Timestamp time);

    SongFormat format_;
    std::uint32_t microsPerBeat_;
    SmfWriter writer_{kTicksPerBeat};
    std::optional<Timestamp> start_;
    qint64 tick_ = 0;
    std::map<std::pair<QString, int>, std::size_t> tracks_;
    std::map<std::size_t, NoteTracker> held_;
};

} // namespace fivepin::midi

#pragma once

#include "tick_clock.h"
#include "track_reader.h"

namespace fivepin {
namespace smf {

/// The events of a whole file in playing order, with their times. Each of MaxTracks takes about 35
/// bytes of RAM on an AVR.
template <typename Source, uint8_t MaxTracks>
class Sequence {
public:
    explicit Sequence(const Source& source)
        : source_(source), file_(source), clock_(file_.header()) {}

    Refusal refusal() const { return file_.refusal(); }
    /// Whether tracks beyond MaxTracks are being left out. Known after the first next().
    bool lacksTracks() const { return lacksTracks_; }

    bool next(Event& event) {
        Track* first = earliest();
        if (first == nullptr && openTracks())
            first = earliest();
        if (first == nullptr)
            return false;
        event = first->event;
        const uint32_t ticks = first->wait;
        for (Track& track : tracks_)
            track.wait -= ticks;
        clock_.advance(ticks);
        clock_.setTempo(event.tempo(source_));
        pull(*first);
        return true;
    }

    /// Of the event that next() gave last, in microseconds.
    uint64_t time() const { return clock_.now(); }

private:
    struct Track {
        TrackReader reader;
        Event event;
        uint32_t wait = 0;
        bool isOpen = false;
    };

    /// In format 2 the tracks follow one another.
    bool openTracks() {
        const bool together = file_.header().format != 2;
        uint8_t count = 0;
        Chunk chunk = {};
        for (; (together || count == 0) && file_.nextTrack(chunk); ++count) {
            if (count == MaxTracks) {
                lacksTracks_ = true;
                file_.searchFrom(source_.size());
                break;
            }
            tracks_[count].reader = TrackReader(chunk);
            pull(tracks_[count]);
        }
        clock_.setTempo(kUsualTempo);
        return count > 0;
    }

    void pull(Track& track) {
        track.isOpen = track.reader.next(source_, track.event);
        track.wait = track.event.delta;
    }

    Track* earliest() {
        Track* first = nullptr;
        for (Track& track : tracks_) {
            if (track.isOpen && (first == nullptr || track.wait < first->wait))
                first = &track;
        }
        return first;
    }

    const Source& source_;
    File<Source> file_;
    TickClock clock_;
    Track tracks_[MaxTracks];
    bool lacksTracks_ = false;
};

} // namespace smf
} // namespace fivepin

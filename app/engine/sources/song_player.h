#pragma once

#include "engine/engine.h"
#include "midi/smf/chase.h"
#include "timer_thread.h"

#include <deque>
#include <set>

namespace fivepin::engine {

/// Plays a song to the outputs. Every time counts from one origin, so lateness does not add up.
/// However it stops, it releases its notes.
class SongPlayer final : public QObject {
    Q_OBJECT

public:
    static constexpr double kSlowest = 0.1;
    static constexpr double kFastest = 100;

    SongPlayer(Engine& engine, std::shared_ptr<const midi::Song> song);
    ~SongPlayer() override { pause(); }

    /// Restores programs, controllers and bend first. At the end, it begins again.
    void play();
    void pause();
    /// Pauses, and puts back the defaults of all that the song has set.
    void leave();
    void seek(midi::Timestamp position);
    void setLooping(bool on);
    /// 1 is the song's own tempo.
    void setSpeed(double speed);
    /// Their notes are left out, and all else is sent.
    void setSilentTracks(std::set<midi::TrackIndex> tracks);
    /// Sends clock, Start, Stop and the like along with the song.
    void setClock(bool on);

    bool isPlaying() const;
    midi::Timestamp position() const;
    std::vector<std::pair<Channel, Note>> soundingNotes() const;

signals:
    /// All of the song has been handed to the engine.
    void ended();

private:
    using Time = TimerThread::Time;

    std::optional<Time> step(Time now);
    std::optional<Time> finishPass(Time end);
    void begin(Time now, bool isRepeat);
    void cueClock(midi::Timestamp position);
    void halt(Time now);
    void take(std::size_t index);
    void send(midi::Event event);
    void releaseNotes();
    void sendAll(const std::vector<midi::Event>& events);
    void flush();
    midi::Timestamp positionAt(Time now) const;
    midi::Timestamp nextTick() const;
    Time timeOf(midi::Timestamp position) const;

    Engine& engine_;
    std::shared_ptr<const midi::Song> song_;
    std::optional<Time> origin_; ///< While it plays: when it is at `position_`.
    midi::Timestamp position_{};
    std::size_t next_ = 0;
    double speed_ = 1;
    bool looping_ = false;
    std::set<midi::TrackIndex> silent_;

    bool sendsClock_ = false;
    bool clockRuns_ = false;
    qint64 tick_ = 0;

    std::deque<std::pair<Time, midi::Event>> preamble_;
    midi::Chase sent_;
    NoteTracker held_;
    std::map<std::pair<int, int>, midi::TrackIndex> players_; ///< By channel and note.
    std::bitset<kChannelCount> sustained_;
    std::vector<midi::Event> batch_;
    TimerThread timer_{[this](Time now) { return step(now); }};
};

} // namespace fivepin::engine

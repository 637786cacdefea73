#pragma once

#include "engine/engine.h"
#include "midi/smf/chase.h"
#include "timer_thread.h"

#include <set>

namespace fivepin::engine {

/// Plays a song, a little ahead of its time. Every time counts from one origin, so lateness does
/// not add up. However it stops, it releases its notes.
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
    /// These tracks go to the named ports, and not along the song's routes.
    void setTrackPorts(const std::map<midi::TrackIndex, QString>& ports);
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

    /// What one port, or the song's routes, have been sent.
    struct Destination {
        midi::Chase sent;
        NoteTracker held;
        std::map<std::pair<int, int>, midi::TrackIndex> players; ///< By channel and note.
        std::bitset<kChannelCount> sustained;
    };

    std::optional<Time> step(Time now);
    std::optional<Time> finishPass(Time end);
    void begin(Time now, bool isRepeat);
    void cueClock(midi::Timestamp position);
    void halt(Time now);
    midi::Timestamp restoreState(const QString& port, Time start, bool isRepeat);
    void take(std::size_t index);
    QString portOf(midi::TrackIndex track) const;
    void send(midi::Event event, const QString& port);
    void sendClock(Message message);
    void releaseNotes();
    /// For what is sent from here on. Time() is at once, after all that was sent before.
    void setDue(Time due);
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
    std::map<midi::TrackIndex, QString> trackPorts_;

    bool sendsClock_ = false;
    bool clockRuns_ = false;
    qint64 tick_ = 0;

    /// What restores programs and controllers before the song goes on.
    std::multimap<Time, mapping::Output> preamble_;
    std::map<QString, Destination> destinations_; ///< By port, which is empty for the routes.
    Time due_;
    mapping::Outputs batch_;
    TimerThread timer_{[this](Time now) { return step(now); }};
};

} // namespace fivepin::engine

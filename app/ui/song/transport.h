#pragma once

#include "engine/sources/clock_sender.h"
#include "engine/sources/song_player.h"
#include "midi/smf/lyrics.h"
#include "midi/smf/smf_writer.h"
#include "ui/monitor/job.h"

namespace fivepin::ui {

/// What Play and Stop work on: the song that is open, or else the clock alone.
class Transport final : public QObject {
    Q_OBJECT

public:
    explicit Transport(engine::Engine& engine) : engine_(engine) {}

    /// Reads it on another thread. If that fails, the song that is open stays.
    void open(const QString& path);
    void close();
    void save(const QString& path, midi::SongFormat format);
    void setCharset(midi::Charset charset);

    /// Null while no song is open.
    const midi::Song* song() const { return song_.get(); }
    engine::SongPlayer* player() const { return player_.get(); }
    const QString& path() const { return path_; }
    const midi::Lyrics& lyrics() const { return lyrics_; }
    engine::ClockSender& clock() { return clock_; }

    bool isPlaying() const { return player_ ? player_->isPlaying() : clock_.isRunning(); }
    void play();
    void pause();
    /// Also goes back to the beginning.
    void stop();
    void seek(midi::Timestamp position);

signals:
    void songChanged();
    /// Of the same song.
    void textChanged();
    void moved();
    void errorOccurred(const QString& text);

private:
    void leave();
    void dropBacklog();

    engine::Engine& engine_;
    engine::ClockSender clock_{engine_};
    std::shared_ptr<midi::Song> song_;
    std::unique_ptr<engine::SongPlayer> player_;
    QString path_;
    midi::Lyrics lyrics_;
    bool isDense_ = false;
    std::unique_ptr<Job> job_;
};

} // namespace fivepin::ui

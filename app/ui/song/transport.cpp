#include "transport.h"

#include "midi/smf/density.h"
#include "midi/smf/song_file.h"
#include "midi/text.h"

namespace fivepin::ui {

void Transport::open(const QString& path) {
    const auto song = std::make_shared<midi::Song>();
    job_ = std::make_unique<Job>([=](const monitor::Progress&) { *song = midi::readSong(path); });
    connect(job_.get(), &Job::finished, this, [=, this](const QString& failure) {
        if (!failure.isEmpty()) {
            emit errorOccurred(failure);
            return;
        }
        leave();
        song_ = song;
        path_ = path;
        lyrics_ = midi::Lyrics(*song);
        player_ = std::make_unique<engine::SongPlayer>(engine_, song);
        connect(player_.get(), &engine::SongPlayer::ended, this, &Transport::moved);
        const QString dense = midi::densityWarning(*song);
        isDense_ = !dense.isEmpty();
        if (isDense_)
            emit errorOccurred(dense);
        if (const qsizetype count = song->warnings.size(); count > 0)
            emit errorOccurred(
                song->warnings.front() +
                (count > 1 ? tr(" \"fivepin-cli dump\" names the other faults.") : ""));
        emit songChanged();
    });
}

void Transport::close() {
    leave();
    player_.reset();
    song_.reset();
    path_.clear();
    lyrics_ = {};
    emit songChanged();
}

void Transport::save(const QString& path, midi::SongFormat format) {
    try {
        saveFile(path, midi::writeSong(*song_, format));
    } catch (const Error& error) {
        emit errorOccurred(error.text());
    }
}

void Transport::setCharset(midi::Charset charset) {
    song_->charset = charset; // The player reads no text.
    lyrics_ = midi::Lyrics(*song_);
    emit textChanged();
}

void Transport::play() {
    player_ ? player_->play() : clock_.start();
    emit moved();
}

void Transport::pause() {
    const bool wasPlaying = isPlaying();
    player_ ? player_->pause() : clock_.stop();
    if (wasPlaying)
        dropBacklog();
    emit moved();
}

void Transport::stop() {
    pause();
    player_ ? player_->seek({}) : clock_.locate({});
    emit moved();
}

void Transport::seek(midi::Timestamp position) {
    if (isPlaying())
        dropBacklog();
    player_->seek(position);
    emit moved();
}

/// A song that has faded out must not leave the next one silent.
void Transport::leave() {
    pause();
    if (player_)
        player_->leave();
}

/// A slow output may be seconds behind such a song, and would play on.
void Transport::dropBacklog() {
    if (player_ && isDense_)
        engine_.cancel();
}

} // namespace fivepin::ui

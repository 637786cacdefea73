#pragma once

#include "capture_format.h"
#include "smf/song.h"
#include "smf/song_ports.h"
#include "stream_reader.h"
#include "text.h"

#include <QFile>

#include <deque>

namespace fivepin::midi {

/// Reads a capture, a MIDI file, a SysEx dump or the bytes of a cable, an event at a time.
class EventFile {
public:
    enum class Content : std::uint8_t { Guess, RawBytes };

    /// "-" is standard input. Throws Error.
    explicit EventFile(const QString& path, Content content = Content::Guess);

    /// Nothing at the end. Throws Error if the file fails.
    std::optional<Event> next();
    /// Whether next() may have to wait for a pipe or device, so that output should be flushed
    /// first.
    bool mayWait() const { return isLive_ && ready_.empty(); }

    /// For a MIDI file. If it has several ports, its events have their numbers as port ids.
    const std::shared_ptr<Song>& song() const { return song_; }
    /// Of the event that next() gave last, in a MIDI file.
    std::optional<TrackPlace> place() const;

    /// Only a capture has ports and a start.
    bool isCapture() const { return capture_.has_value(); }
    QDateTime start() const { return capture_ ? capture_->start() : QDateTime(); }
    QString portName(PortId port) const { return capture_ ? capture_->portName(port) : QString(); }
    /// Why a capture ended early, as a sentence.
    std::optional<capture::Reader::Damage> damage() const;
    int percentRead() const;

private:
    QByteArray readUnnamedDump();
    std::optional<Event> nextOfSong();
    std::optional<Event> nextOfStream();
    void readBlock();
    Error unreadable(const QString& why) const;

    QString name_;
    QFile file_;
    std::optional<capture::Reader> capture_;
    std::shared_ptr<Song> song_;
    std::optional<SongPorts> songPorts_;
    std::size_t taken_ = 0;             ///< Of the song's events.
    std::optional<QByteArray> decoded_; ///< What is left of a file that had to be read whole.
    std::deque<Event> ready_;
    StreamReader reader_{[this](Event&& event) { ready_.push_back(std::move(event)); }};
    bool ended_ = false;
    bool isLive_ = false; ///< Raw bytes that are read as they come.
};

} // namespace fivepin::midi

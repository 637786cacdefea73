#include "song_file.h"

#include "charset.h"
#include "meta.h"
#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/stream_reader.h"
#include "midi/text.h"
#include "next_track.h"

#include <QFileInfo>

namespace fivepin::midi {
namespace {

struct Memory {
    Bytes bytes;

    std::uint32_t size() const { return static_cast<std::uint32_t>(bytes.size()); }
    std::uint8_t at(std::uint32_t offset) const { return bytes[offset]; }
    QByteArrayView dataOf(const smf::Event& event) const {
        return viewOf(bytes.subspan(event.data, event.length));
    }
};

QString refusalText(smf::Refusal refusal, const smf::Header& header) {
    switch (refusal) {
    case smf::Refusal::Empty: return Text::tr("it is empty");
    case smf::Refusal::ShortHeader: return Text::tr("its header is cut short");
    case smf::Refusal::UnknownFormat:
        return Text::tr("it is in format %1, and only 0, 1 and 2 exist").arg(header.format);
    case smf::Refusal::BadDivision: return Text::tr("its header gives a tick no length");
    default: return Text::tr("it is not a MIDI file, which would begin with \"MThd\"");
    }
}

QString flawText(smf::Flaw flaw) {
    switch (flaw) {
    case smf::Flaw::NoStatus: return Text::tr("data with no status byte is skipped");
    case smf::Flaw::SystemMessage:
        return Text::tr("a system message, which a file may not hold, is skipped");
    case smf::Flaw::HighData: return Text::tr("a data byte above 127 is read as 127");
    case smf::Flaw::LongQuantity:
        return Text::tr("a time or length has more than four bytes, so the track ends there");
    case smf::Flaw::CutShort: return Text::tr("the track is cut short in the middle of an event");
    default: return Text::tr("the track has no End of Track");
    }
}

class SongReader {
public:
    SongReader(const QByteArray& content, QString name)
        : source_{bytesOf(content)}, name_(std::move(name)), file_(source_),
          clock_(file_.header()) {}

    Song read() {
        if (file_.refusal() != smf::Refusal::None)
            throw refusal(refusalText(file_.refusal(), file_.header()));
        song_.header = file_.header();
        findTracks();
        const std::size_t together = song_.header.format == 2 ? 1 : cursors_.size();
        for (std::size_t first = 0; first < cursors_.size(); first += together)
            merge(first, first + together);
        song_.charset = guessCharset(text_);
        if (unsaid_ > 0)
            song_.warnings += Text::tr("%1 has %L2 more such faults.").arg(name_).arg(unsaid_);
        return std::move(song_);
    }

private:
    struct Cursor {
        smf::TrackReader reader;
        smf::Event event{};
        qint64 packetsTaken = 0;
    };

    Error refusal(const QString& why) const { return cannotRead(name_, why); }

    /// A first pass, so that memory is asked for by what is there, not by what is declared.
    void findTracks() {
        constexpr std::size_t kMostTracks = 65535;
        std::size_t events = 0;
        for (smf::Chunk chunk{}; file_.nextTrack(chunk);) {
            if (cursors_.size() == kMostTracks)
                throw refusal(
                    Text::tr("it has more than the limit of %L1 tracks").arg(kMostTracks));
            smf::TrackReader reader = cursors_.emplace_back(Cursor{smf::TrackReader(chunk)}).reader;
            smf::Event event;
            while (reader.next(source_, event))
                ++events;
            if (event.flaw == smf::Flaw::None &&
                (chunk.isCutOff || reader.position() < chunk.end)) {
                warn(cursors_.size() - 1, reader.position(),
                     Text::tr("the track ends before its declared length"));
                file_.searchFrom(reader.position());
            }
        }
        requireRoomFor(events);
        song_.items.reserve(events);
        song_.tracks.resize(cursors_.size());
        if (cursors_.size() != song_.header.trackCount)
            song_.warnings += Text::tr("%1: the header declares %2 tracks, and there are %3.")
                                  .arg(name_, QString::number(song_.header.trackCount),
                                       QString::number(cursors_.size()));
        else if (song_.header.format == 0 && cursors_.size() > 1)
            song_.warnings += Text::tr("%1: format 0 has one track, but this file has %2. They "
                                       "play together.")
                                  .arg(name_, QString::number(cursors_.size()));
    }

    void requireRoomFor(std::size_t events) const {
        if (events > kMostSongEvents)
            throw refusal(
                Text::tr("it has more than the limit of %L1 events").arg(kMostSongEvents));
    }

    void merge(std::size_t first, std::size_t end) {
        NextTrack next(end - first);
        const auto pull = [&](std::size_t track) {
            Cursor& cursor = cursors_[track];
            if (cursor.reader.next(source_, cursor.event))
                next.set(track - first, tick_ + cursor.event.delta);
            else
                next.end(track - first);
        };
        setTempo(smf::kUsualTempo);
        for (std::size_t track = first; track < end; ++track) {
            song_.tracks[track].firstTick = tick_;
            pull(track);
        }
        while (next.exists()) {
            const std::size_t track = first + next.track();
            advanceTo(next.tick());
            song_.tracks[track].lastTick = tick_;
            take(track);
            pull(track);
        }
    }

    void advanceTo(qint64 tick) {
        constexpr std::chrono::hours kLongest{10'000};
        constexpr qint64 kMostTicks = qint64{1} << 40;
        if (tick == tick_)
            return;
        clock_.advance(static_cast<std::uint32_t>(tick - std::exchange(tick_, tick)));
        song_.length = Timestamp(clock_.now());
        if (song_.length > kLongest || tick > kMostTicks)
            throw refusal(Text::tr("it lasts longer than the limit of 10,000 hours or 2^40 ticks"));
    }

    void setTempo(std::uint32_t tempo) {
        clock_.setTempo(tempo);
        if (tempo != 0 && tempo != song_.paces.back().microsPerBeat)
            song_.paces.push_back({song_.length, song_.beatAt(song_.length), tempo});
    }

    void take(std::size_t track) {
        constexpr qsizetype kTextSample = 1 << 16;
        using Kind = smf::Event::Kind;
        Cursor& cursor = cursors_[track];
        const smf::Event& event = cursor.event;
        const TrackPlace place{static_cast<TrackIndex>(track), tick_};
        if (event.flaw != smf::Flaw::None)
            warn(track, event.offset, flawText(event.flaw));
        if (event.kind == Kind::Message) {
            song_.add(Event::of(event.message), song_.length, place);
        } else if (event.kind == Kind::Meta) {
            const Event meta = MetaEvent::make(event.meta, source_.dataOf(event));
            song_.add(meta, song_.length, place);
            setTempo(event.tempo(source_));
            if (MetaEvent(meta).isText() && text_.size() < kTextSample)
                text_.append(source_.dataOf(event)).append(' ');
        } else if (event.kind == Kind::Escape && cursor.packetsTaken > 0) {
            --cursor.packetsTaken;
        } else if (event.kind != Kind::Nothing) {
            StreamReader reader([&](Event&& part) {
                if (!part.isComplete())
                    warn(track, event.offset, Text::tr("%1 is not sent").arg(faultText(part)));
                part.runningStatus = false;
                requireRoomFor(song_.items.size());
                song_.add(part, song_.length, place);
            });
            reader.feed(bytesOf(withPackets(cursor)), {});
            reader.finish();
        }
    }

    /// A SysEx in packets becomes one message, at the time of the first.
    QByteArray withPackets(Cursor& cursor) const {
        using Kind = smf::Event::Kind;
        QByteArray bytes(cursor.event.kind == Kind::SysEx ? "\xF0" : "");
        bytes.append(source_.dataOf(cursor.event));
        smf::TrackReader ahead = cursor.reader;
        for (smf::Event next; bytes.startsWith('\xF0') && !bytes.endsWith('\xF7') &&
                              ahead.next(source_, next) && next.kind != Kind::SysEx;) {
            if (next.kind == Kind::Escape) {
                bytes.append(source_.dataOf(next));
                ++cursor.packetsTaken;
            }
        }
        return bytes;
    }

    void warn(std::size_t track, std::uint32_t offset, const QString& what) {
        constexpr qsizetype kMostWarnings = 20;
        if (song_.warnings.size() < kMostWarnings)
            song_.warnings +=
                Text::tr("%1, track %2, offset %3: %4.")
                    .arg(name_, QString::number(track + 1), QString::number(offset), what);
        else
            ++unsaid_;
    }

    Memory source_;
    QString name_;
    smf::File<Memory> file_;
    smf::TickClock clock_;
    Song song_;
    std::vector<Cursor> cursors_;
    qint64 tick_ = 0;
    qint64 unsaid_ = 0;
    QByteArray text_;
};

} // namespace

bool isStandardMidiFile(QByteArrayView start) {
    return start.startsWith("MThd") ||
           (start.startsWith("RIFF") && start.size() >= 12 && start.sliced(8).startsWith("RMID"));
}

bool isNamedLikeASong(const QString& path) {
    return QStringList{"mid", "midi", "kar", "rmi", "smf"}.contains(QFileInfo(path).suffix(),
                                                                    Qt::CaseInsensitive);
}

Song parseSong(const QByteArray& content, const QString& name) {
    return SongReader(content, name).read();
}

Song readSong(const QString& path) {
    return parseSong(readFile(path, kMostSongBytes), path);
}

} // namespace fivepin::midi

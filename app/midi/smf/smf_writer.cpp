#include "smf_writer.h"

#include "meta.h"
#include "midi/text.h"

#include <QDataStream>

namespace fivepin::midi {

void SmfWriter::add(std::size_t track, qint64 tick, const Event& event) {
    constexpr qint64 kLargestQuantity = 0x0FFFFFFF;
    constexpr qint64 kLargestFile = qint64{1} << 30;
    extend(track, tick);
    Track& to = tracks_[track];
    qint64 delta = to.end - std::exchange(to.tick, to.end);
    // A very long wait is made of several, with empty text events between them.
    for (; delta > kLargestQuantity; delta -= kLargestQuantity)
        to.bytes += QByteArray::fromHex("FF FF FF 7F FF 01 00");
    putQuantity(to.bytes, delta);
    Bytes bytes = event.bytes();
    if (event.kind != EventKind::Meta && !event.hasChannel()) {
        const bool isSysEx = event.kind == EventKind::SysEx;
        bytes = bytes.subspan(isSysEx ? 1 : 0);
        to.bytes += static_cast<char>(isSysEx ? kSysExStart : kSysExEnd);
        putQuantity(to.bytes, std::ssize(bytes));
    }
    to.bytes.append(viewOf(bytes));
    if ((size_ += std::ssize(bytes)) > kLargestFile)
        throw Error(Text::tr("The MIDI file would be larger than the limit of 1 GiB."));
}

void SmfWriter::extend(std::size_t track, qint64 tick) {
    tracks_.resize(std::max(tracks_.size(), track + 1));
    tracks_[track].end = std::max(tracks_[track].end, tick);
}

QByteArray SmfWriter::finish(SongFormat format) {
    QByteArray file;
    QDataStream stream(&file, QDataStream::WriteOnly);
    stream.writeRawData("MThd", 4);
    stream << quint32{6} << static_cast<quint16>(format) << static_cast<quint16>(tracks_.size())
           << division_;
    for (std::size_t track = 0; track < tracks_.size(); ++track) {
        add(track, 0, MetaEvent::make(smf::Meta::EndOfTrack, {}));
        stream.writeRawData("MTrk", 4);
        stream << tracks_[track].bytes; // With its length first.
    }
    return file;
}

QByteArray writeSong(const Song& song, std::optional<SongFormat> wanted) {
    const auto own = static_cast<SongFormat>(
        song.tracks.size() > 1 ? std::max<int>(song.header.format, 1) : song.header.format);
    const SongFormat format = wanted.value_or(own);
    const bool splits = own == SongFormat::OneTrack && format == SongFormat::Tracks;
    const auto placeOf = [&](std::size_t track, qint64 tick) {
        return std::pair(format == SongFormat::OneTrack ? 0 : track,
                         tick -
                             (format == SongFormat::Sequences ? song.tracks[track].firstTick : 0));
    };
    SmfWriter writer(song.header.division);
    std::size_t sequence = 0;
    for (std::size_t index = 0; index < song.items.size(); ++index) {
        const Song::Item& item = song.items[index];
        const auto from = static_cast<std::size_t>(item.track);
        auto [track, tick] = placeOf(from, item.tick);
        if (own == SongFormat::Sequences && format != own && std::exchange(sequence, from) != from)
            writer.add(0, song.tracks[from].firstTick, MetaEvent::makeTempo(smf::kUsualTempo));
        if (splits && item.hasChannel())
            track = (song.tracks[0].channels << (kChannelCount - item.message.channel().number()))
                        .count();
        if (const Event event = song.event(index);
            event.kind != EventKind::Meta || MetaEvent(event).type() != smf::Meta::EndOfTrack)
            writer.add(track, tick, event);
    }
    for (std::size_t from = 0; from < song.tracks.size(); ++from) {
        const auto [track, tick] = placeOf(from, song.tracks[from].lastTick);
        writer.extend(track, tick);
    }
    return writer.finish(format);
}

TakeWriter::TakeWriter(SongFormat format, Tempo tempo)
    : format_(format),
      microsPerBeat_(static_cast<std::uint32_t>(std::lround(6e9 / tempo.hundredths()))) {
    writer_.add(0, 0, MetaEvent::makeTempo(microsPerBeat_));
}

void TakeWriter::add(const Event& event, const QString& portName) {
    std::size_t track = 0;
    if (format_ != SongFormat::OneTrack && event.hasChannel()) {
        const int channel = event.message.channel().number();
        const auto [entry, isNew] = tracks_.try_emplace({portName, channel}, tracks_.size() + 1);
        track = entry->second;
        if (isNew) {
            const QString name = Text::tr("%1 channel %2").arg(portName, QString::number(channel));
            writer_.add(track, 0, MetaEvent::make(smf::Meta::TrackName, name.trimmed().toUtf8()));
        }
    }
    writer_.add(track, tickAt(event.time), event);
    if (event.hasChannel() && !event.role.isOnlyAValue())
        held_[track].observe(event.message);
}

QByteArray TakeWriter::finish(Timestamp end) {
    const qint64 tick = tickAt(end);
    for (auto& [track, held] : held_) {
        for (Message release; held.takeRelease(release);)
            writer_.add(track, tick, Event::of(release));
    }
    writer_.extend(0, tick);
    return writer_.finish(format_);
}

qint64 TakeWriter::tickAt(Timestamp time) {
    start_ = start_.value_or(time);
    const qint64 elapsed = (time - *start_).count();
    return tick_ = std::max(tick_, (elapsed * kTicksPerBeat + microsPerBeat_ / 2) / microsPerBeat_);
}

} // namespace fivepin::midi

#include "song.h"

#include "meta.h"
#include "midi/text.h"

#include <algorithm>

namespace fivepin::midi {

void Song::add(const Event& event, Timestamp time, TrackPlace place) {
    constexpr qint64 kTickMask = (qint64{1} << 47) - 1;
    Item& item = items.emplace_back();
    item.time = time;
    item.tick = place.tick & kTickMask;
    item.track = place.track;
    item.blob = static_cast<std::uint32_t>(blobStarts_.size() - 1);
    item.message = event.message;
    item.kind = event.kind;
    if (event.kind != EventKind::Message) {
        blobs_ += event.data;
        blobStarts_.push_back(static_cast<std::uint32_t>(blobs_.size()));
    }
    Track& track = tracks.at(static_cast<std::size_t>(place.track));
    if (event.hasChannel()) {
        track.channels.set(event.message.channel().index());
        track.notes += event.message.startsNote() ? 1 : 0;
    } else if (event.kind == EventKind::Meta) {
        constexpr smf::Meta kDeviceName{0x09};
        constexpr smf::Meta kMidiPort{0x21};
        const MetaEvent meta(event);
        if (meta.type() == smf::Meta::TrackName && !track.name)
            track.name = items.size() - 1;
        else if (meta.type() == kDeviceName && !track.deviceName)
            track.deviceName = items.size() - 1;
        else if (meta.type() == kMidiPort && !track.port && !meta.data().isEmpty())
            track.port = bytesOf(meta.data()).front();
    }
}

Event Song::event(std::size_t index) const {
    Event event;
    copyEvent(index, event);
    return event;
}

void Song::copyEvent(std::size_t index, Event& event) const {
    const Item& item = items.at(index);
    event.time = item.time;
    event.kind = item.kind;
    event.message = item.message;
    if (item.kind != EventKind::Message) {
        const std::uint32_t start = blobStarts_.at(item.blob);
        event.data = blobs_.mid(start, blobStarts_.at(item.blob + 1) - start);
    }
    if (item.kind == EventKind::Meta)
        event.context = charset;
}

std::size_t Song::indexAt(Timestamp time) const {
    return std::ranges::lower_bound(items, time, {}, &Item::time) - items.begin();
}

QString Song::trackName(std::size_t track) const {
    const std::optional<std::size_t> name = tracks.at(track).name;
    return name ? MetaEvent(event(*name)).detail() : QString();
}

const Song::Pace& Song::paceAt(Timestamp time) const {
    return *--std::ranges::upper_bound(paces.begin() + 1, paces.end(), time, {}, &Pace::time);
}

double Song::beatAt(Timestamp time) const {
    const Pace& pace = paceAt(time);
    return pace.beat + static_cast<double>((time - pace.time).count()) / pace.microsPerBeat;
}

Timestamp Song::timeOfBeat(double beat) const {
    const Pace& pace =
        *--std::ranges::upper_bound(paces.begin() + 1, paces.end(), beat, {}, &Pace::beat);
    return pace.time + Timestamp(std::llround((beat - pace.beat) * pace.microsPerBeat));
}

QString minutesText(Timestamp time) {
    const qint64 seconds = time / std::chrono::seconds(1);
    return QStringLiteral("%1:%2").arg(seconds / 60).arg(seconds % 60, 2, 10, QChar(u'0'));
}

} // namespace fivepin::midi

#pragma once

#include "bytes.h"
#include "midi/smf/song_file.h"

#include <QtEndian>

namespace fivepin::test {

/// A Standard MIDI File. `header` is its format and division, and each track its events, in hex.
inline QByteArray smfOf(const QByteArray& header, const QByteArrayList& tracks) {
    const auto number = [](qsizetype value) {
        QByteArray bytes(4, '\0');
        qToBigEndian(static_cast<quint32>(value), bytes.data());
        return bytes;
    };
    QByteArray file =
        "MThd" + number(6) + fromHex(header).insert(2, number(tracks.size()).right(2));
    for (const QByteArray& track : tracks)
        file += "MTrk" + number(fromHex(track).size() + 3) + fromHex(track + "FF 2F 00");
    return file;
}

/// In format 1, where a tick is a millisecond at 120 BPM. Each track ends with a delta.
inline QByteArray smfOf(const QByteArrayList& tracks) {
    return smfOf("0001 01F4", tracks);
}

inline std::shared_ptr<midi::Song> songOf(const QByteArrayList& tracks) {
    return std::make_shared<midi::Song>(midi::parseSong(smfOf(tracks), "song"));
}

/// "0:90 3C 64 | 500:80 3C 00", in milliseconds, without the meta events.
inline QString timeline(const midi::Song& song) {
    QStringList all;
    for (std::size_t index = 0; index < song.items.size(); ++index) {
        if (const midi::Event event = song.event(index); event.kind != midi::EventKind::Meta)
            all += QString::number(event.time.count() / 1000) + u':' + outline({event});
    }
    return all.join(" | ");
}

} // namespace fivepin::test

#include "songs.h"

#include "engine/sources/song_player.h"
#include "gauges.h"
#include "line.h"
#include "midi/smf/smf_writer.h"
#include "midi/smf/song_file.h"
#include "midi/text.h"

#include <QTemporaryDir>

namespace fivepin::bench {
namespace {

/// Sixteen tracks of notes, in which something happens every 5 ms.
QByteArray songFile(qint64 events) {
    midi::SmfWriter writer(100);
    for (qint64 index = 0; index < events; ++index) {
        const Channel channel = Channel::fromIndex(static_cast<int>(index % kChannelCount));
        const Value7 velocity(index / kChannelCount % 2 == 0 ? 100 : 0);
        writer.add(channel.index(), index,
                   midi::Event::of(Message::noteOn(channel, Note(60), velocity)));
    }
    return writer.finish(midi::SongFormat::Tracks);
}

} // namespace

void measureOpening(Report& report) {
    const QTemporaryDir folder;
    const QString path = folder.filePath("large.mid");
    for (const qint64 millions : {1, 10}) {
        saveFile(path, songFile(millions * 1'000'000));
        const Clock::time_point start = Clock::now();
        const midi::Song song = midi::readSong(path);
        const double took = millisecondsSince(start);
        const QString name = QStringLiteral("Opening %L1 events: ").arg(song.items.size());
        report.add(name + "time", took, "ms", 1000.0 * static_cast<double>(millions));
        report.add(name + "memory kept",
                   static_cast<double>(song.items.capacity() * sizeof(midi::Song::Item)) / 1e6,
                   "MB");
    }
}

void measurePlaying(Report& report) {
    constexpr std::size_t kEvents = 4000;
    const Line gear;
    engine::Engine engine;
    engine.apply(engine::Setup::connectingAll({}, {gear.port()}));
    runFor(3);
    const auto song = std::make_shared<midi::Song>(midi::parseSong(songFile(kEvents), "song"));
    engine::SongPlayer player(engine, song);
    std::vector<double> lateness;
    const Clock::time_point start = Clock::now();
    player.play();
    while (lateness.size() < kEvents) {
        if (!gear.awaitMessage())
            throw Error("A message of the song did not arrive whole.");
        lateness.push_back(millisecondsSince(start) - 5.0 * static_cast<double>(lateness.size()));
    }
    report.addDelays("Lateness of 4,000 events in 20 s", lateness, 1000);
}

} // namespace fivepin::bench

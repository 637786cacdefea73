#include "commands.h"
#include "console.h"
#include "engine/sources/capture_player.h"
#include "engine/sources/song_player.h"
#include "live_run.h"
#include "midi/describe.h"
#include "midi/smf/density.h"
#include "midi/smf/song_ports.h"
#include "progress_line.h"

#include <QTimer>

namespace fivepin::cli {
namespace {

/// `begin` starts a player, which is to call finishWhenSent() at its end. `stop` ends it early.
Exit runPlayer(LiveRun& run, const PlayOptions& options, const std::function<void()>& begin,
               const std::function<void()>& stop) {
    engine::Setup setup = engine::Setup::connectingAll({}, {options.port});
    for (const auto& [number, output] : options.songPorts) {
        if (std::ranges::count(setup.outputs, output) == 0)
            setup.outputs.push_back(output);
        setup.add({{engine::SourceKind::Clock}, output});
    }
    const Exit exit = run.run(paced(setup, options.fast), {.onReady = begin, .onInterrupt = stop});
    return run.session().lostBytes() == 0 ? exit : Exit::Failed;
}

Exit playCapture(midi::EventFile& file, const QString& path, const PlayOptions& options) {
    LiveRun run;
    std::optional<engine::CapturePlayer> player;
    bool failed = false;
    const auto onFinished = [&](qint64 messages, const QString& failure) {
        failed = !failure.isEmpty();
        if (failed || messages == 0)
            printError(failed ? failure : Text::tr("%1 has no message to play.").arg(path));
        run.finishWhenSent(engine::SourceKind::Send);
    };
    const auto begin = [&] {
        player.emplace(run.engine(), [&] { return file.next(); });
        QObject::connect(&*player, &engine::CapturePlayer::finished, &*player, onFinished);
    };
    const Exit exit = runPlayer(run, options, begin, [&] { player.reset(); });
    player.reset();
    return reportDamage(file) == Exit::Done && !failed ? exit : Exit::Failed;
}

std::set<midi::TrackIndex> silentTracks(const midi::Song& song, const PlayOptions& options) {
    const auto count = static_cast<int>(song.tracks.size());
    for (const std::vector<int>& tracks : {options.mute, options.solo}) {
        if (std::ranges::any_of(tracks, [&](int track) { return track < 1 || track > count; }))
            throw UsageError(Text::tr("The song's tracks are 1 to %1.").arg(count));
    }
    std::set<midi::TrackIndex> silent;
    for (int track = 1; track <= count; ++track) {
        if (std::ranges::count(options.mute, track) > 0 ||
            (!options.solo.empty() && std::ranges::count(options.solo, track) == 0))
            silent.insert(static_cast<midi::TrackIndex>(track - 1));
    }
    return silent;
}

/// Warns of the song's ports that go to one output and collide there.
std::map<midi::TrackIndex, QString> trackPorts(const midi::Song& song, const PlayOptions& options) {
    const midi::SongPorts songPorts(song);
    std::map<int, QString> outputs;
    for (const auto& [number, output] : options.songPorts) {
        if (!songPorts.has(number))
            throw UsageError(Text::tr("--port: the song has no port %1. It has: %2.")
                                 .arg(number)
                                 .arg(songPorts.list()));
        if (output != options.port)
            outputs[number] = output.toString();
    }
    if (const QString collision = songPorts.collision(outputs); !collision.isEmpty())
        printError(collision + u' ' + Text::tr("--port N=PORT gives one another output."));
    std::map<midi::TrackIndex, QString> ports;
    for (std::size_t track = 0; track < song.tracks.size(); ++track) {
        if (const auto output = outputs.find(songPorts.ofTrack(track)); output != outputs.end())
            ports[static_cast<midi::TrackIndex>(track)] = output->second;
    }
    return ports;
}

Exit playSong(const std::shared_ptr<midi::Song>& song, const PlayOptions& options) {
    const midi::Timestamp from(std::llround(options.fromSeconds * 1e6));
    if (from.count() > 0 && from >= song->length)
        throw UsageError(
            Text::tr("--from: the song ends after %1 s.").arg(midi::secondsText(song->length)));
    std::ranges::for_each(song->warnings, printError);
    if (const QString dense = midi::densityWarning(*song, options.speed);
        !dense.isEmpty() && !options.fast && options.port != ports::PortSpec::synth())
        printError(dense);

    LiveRun run;
    engine::SongPlayer player(run.engine(), song);
    player.setSilentTracks(silentTracks(*song, options));
    player.setTrackPorts(trackPorts(*song, options));
    player.setSpeed(options.speed);
    player.setLooping(options.loop);
    player.setClock(options.clock);
    player.seek(from);
    QObject::connect(&player, &engine::SongPlayer::ended,
                     [&] { run.finishWhenSent(engine::SourceKind::Song); });
    ProgressLine progress(
        Text::tr("Playing %1, Ctrl+C stops").arg(midi::minutesText(song->length)));
    QTimer watch;
    watch.callOnTimeout([&] {
        progress.show(
            static_cast<int>(100 * player.position() / std::max(song->length, midi::Timestamp(1))));
    });
    watch.start(std::chrono::milliseconds(250));
    return runPlayer(
        run, options, [&] { player.play(); }, [&] { player.pause(); });
}

} // namespace

Exit play(const QString& path, const PlayOptions& options) {
    midi::EventFile file(path);
    if (file.song())
        return playSong(file.song(), options);
    if (!file.isCapture())
        throw Error(Text::tr("%1 has no times. \"fivepin-cli send\" sends it.").arg(path));
    if (options != PlayOptions{options.port, options.fast})
        throw UsageError(
            Text::tr("Those options are for MIDI files. Convert the capture to one first."));
    return playCapture(file, path, options);
}

} // namespace fivepin::cli

#include "console.h"
#include "engine/player.h"
#include "live_run.h"
#include "midi/event_file.h"
#include "monitor/export.h"
#include "printer.h"
#include "progress_line.h"

namespace fivepin::cli {
namespace {

midi::EventFile::Content contentFor(bool raw) {
    return raw ? midi::EventFile::Content::RawBytes : midi::EventFile::Content::Guess;
}

/// A capture that a crash cut off is no failure.
Exit reportDamage(const midi::EventFile& file) {
    const auto damage = file.damage();
    if (damage)
        complain(damage->text);
    return damage && !damage->onlyTheEnd ? Exit::Failed : Exit::Done;
}

} // namespace

Exit dump(const QString& path, bool raw, const PrintOptions& options) {
    constexpr qint64 kEventsPerFlush = 4096;
    midi::EventFile file(path, contentFor(raw));
    Printer printer(options);
    for (qint64 count = 1; std::optional<midi::Event> event = file.next(); ++count) {
        const auto port =
            file.isCapture() ? std::optional(file.portName(event->port)) : std::nullopt;
        printer.read(std::move(*event), port);
        if (count % kEventsPerFlush == 0 && !flushOutput())
            return Exit::Done;
    }
    printer.printFindings(std::nullopt);
    flushOutput();
    return reportDamage(file);
}

Exit convert(const QString& from, const QString& to, bool raw, const monitor::Lexicon& lexicon) {
    try {
        monitor::kindOfFile(to);
    } catch (const Error& error) {
        throw UsageError(error.text());
    }
    if (const QString real = QFileInfo(from).canonicalFilePath();
        !real.isEmpty() && real == QFileInfo(to).canonicalFilePath())
        throw UsageError(Text::tr("%1 and %2 are the same file.").arg(from, to));

    midi::EventFile file(from, contentFor(raw));
    midi::Decoder decoder;
    ProgressLine progress(Text::tr("Converting"));
    const auto next = [&] {
        constexpr midi::EventNumber kEventsPerReport = 65536;
        std::optional<midi::Event> event = file.next();
        if (event && decoder.read(*event) % kEventsPerReport == kEventsPerReport - 1)
            progress.show(file.percentRead());
        return event;
    };
    const monitor::Exported result = monitor::exportTape(
        {next, [&](midi::PortId port) { return file.portName(port); }, file.start(), lexicon}, to);
    progress.clear();
    if (result.leftOut > 0)
        complain(result.text(to));
    return reportDamage(file);
}

Exit play(const QString& path, const ports::PortSpec& port) {
    midi::EventFile file(path);
    if (!file.isCapture())
        throw Error(Text::tr("%1 has no times. \"fivepin-cli send\" sends it.").arg(path));

    LiveRun run;
    std::optional<engine::Player> player;
    bool whole = true;
    QObject::connect(&run.engine(), &engine::Engine::allSent, &run.engine(),
                     [&] { run.finish(reportDamage(file)); });
    const auto onFinished = [&](qint64 messages, const QString& failure) {
        whole = whole && failure.isEmpty();
        if (!failure.isEmpty() || messages == 0)
            complain(failure.isEmpty() ? Text::tr("%1 has no message to play.").arg(path)
                                       : failure);
        run.engine().askWhenSent();
    };

    LiveRun::Hooks hooks;
    hooks.onReady = [&](const engine::News&) {
        player.emplace(run.engine(), [&] { return file.next(); });
        QObject::connect(&*player, &engine::Player::finished, &*player, onFinished);
    };
    hooks.onInterrupt = [&] { player.reset(); };
    hooks.onNews = [&](const engine::News& news) {
        complainOfLosses(news);
        whole = whole && news.lostBytes == 0;
    };
    const Exit exit = run.run({{}, {port}, engine::Thru::Off}, std::move(hooks));
    return whole ? exit : Exit::Failed;
}

} // namespace fivepin::cli

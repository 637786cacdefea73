#include "console.h"
#include "midi/event_file.h"
#include "monitor/export.h"
#include "printer.h"
#include "progress_line.h"

namespace fivepin::cli {
namespace {

void prepareSong(const midi::EventFile& file, const InputFile& input) {
    if (const std::shared_ptr<midi::Song>& song = file.song()) {
        song->charset = input.charset.value_or(song->charset);
        std::ranges::for_each(song->warnings, printError);
    }
}

void warnOfPortlessFile(const midi::EventFile& file, const monitor::NamingOptions& options) {
    for (const monitor::NamingOptions::PortDevice& given : options.devices) {
        if (!file.isCapture() && !given.port.isEmpty())
            printError(Text::tr("Only a capture has ports, so the device for \"%1\" is not used.")
                           .arg(given.port));
    }
}

midi::EventFile::Content contentOf(const InputFile& input) {
    return input.raw ? midi::EventFile::Content::RawBytes : midi::EventFile::Content::Guess;
}

} // namespace

Exit reportDamage(const midi::EventFile& file) {
    const auto damage = file.damage();
    if (damage)
        printError(damage->text);
    return damage && !damage->onlyTheEnd ? Exit::Failed : Exit::Done;
}

Exit dump(const InputFile& input, const PrintOptions& options) {
    constexpr qint64 kEventsPerFlush = 4096;
    midi::EventFile file(input.path, contentOf(input));
    prepareSong(file, input);
    warnOfPortlessFile(file, options.namingOptions);
    Printer printer(options);
    if (file.song())
        printer.expectSong();
    for (qint64 count = 1; std::optional<midi::Event> event = file.next(); ++count) {
        event->halfOrder = input.halfOrder;
        const auto port =
            file.isCapture() ? std::optional(file.portName(event->port)) : std::nullopt;
        printer.read(*event, port, file.place());
        const bool mayWait = file.mayWait();
        if (mayWait)
            printer.printFindings(midi::Timestamp());
        if ((mayWait || count % kEventsPerFlush == 0) && !printer.flush())
            return Exit::Done;
    }
    printer.printFindings(std::nullopt);
    printer.flush();
    return reportDamage(file);
}

Exit convert(const InputFile& input, const QString& to, std::optional<midi::SongFormat> format,
             const monitor::NamingOptions& namingOptions) {
    const QString& from = input.path;
    bool toSong = false;
    try {
        toSong = monitor::kindOfFile(to) == monitor::FileKind::StandardMidi;
    } catch (const Error& error) {
        throw UsageError(error.text());
    }
    if (const QString real = QFileInfo(from).canonicalFilePath();
        !real.isEmpty() && real == QFileInfo(to).canonicalFilePath())
        throw UsageError(Text::tr("%1 and %2 are the same file.").arg(from, to));

    midi::EventFile file(from, contentOf(input));
    prepareSong(file, input);
    warnOfPortlessFile(file, namingOptions);
    if (toSong && file.song()) {
        saveFile(to, midi::writeSong(*file.song(), format));
        return Exit::Done;
    }
    midi::Decoder decoder;
    ProgressLine progress(Text::tr("Converting"));
    const auto next = [&] {
        constexpr midi::EventNumber kEventsPerReport = 65536;
        std::optional<midi::Event> event = file.next();
        if (event) {
            event->halfOrder = input.halfOrder;
            if (!namingOptions.devices.empty())
                midi::giveRole(*event, namingOptions.deviceOn(file.portName(event->port)).get());
        }
        if (event && decoder.read(*event) % kEventsPerReport == kEventsPerReport - 1)
            progress.show(file.percentRead());
        return event;
    };
    const monitor::Exported result = monitor::exportEvents(
        {next, [&](midi::PortId port) { return file.portName(port); }, file.start(), namingOptions,
         format.value_or(midi::SongFormat::OneTrack), [&] { return file.place(); }},
        to);
    progress.clear();
    if (result.leftOut > 0)
        printError(result.text(to));
    return reportDamage(file);
}

} // namespace fivepin::cli

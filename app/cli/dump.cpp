#include "console.h"
#include "midi/capture_format.h"
#include "midi/message_file.h"
#include "midi/stream_reader.h"

#include <QFile>
#include <QFileInfo>

namespace fivepin::cli {
namespace {

constexpr qint64 kBlock = 65536;

Error unreadable(const QString& name, const QString& why) {
    return Error(Text::tr("Cannot read %1: %2.").arg(name, why));
}

/// `read` gives a block at a time, and an empty one at the end.
void dumpStream(const std::function<QByteArray()>& read, Format format) {
    midi::StreamReader reader(
        [&](midi::Event&& event) { printEvent(event, std::nullopt, format); });
    for (QByteArray block = read(); !block.isEmpty() && flushOutput(); block = read())
        reader.feed(midi::bytesOf(block), {});
    reader.finish();
    flushOutput();
}

Exit dumpCapture(QFile& file, const QString& name, Format format) {
    std::optional<midi::capture::Reader> reader;
    try {
        reader.emplace(file);
    } catch (const Error& error) {
        throw unreadable(name, error.text());
    }
    while (const std::optional<midi::Event> event = reader->next())
        printEvent(*event, reader->portName(event->port), format);
    flushOutput();
    const auto& damage = reader->damage();
    if (damage)
        complain(Text::tr("%1: %2.").arg(name, damage->text));
    return damage && !damage->onlyTheEnd ? Exit::Failed : Exit::Done;
}

} // namespace

Exit dump(const DumpOptions& options) {
    const bool isStdin = options.path == u"-";
    const QString name = isStdin ? Text::tr("standard input") : options.path;
    QFile file(options.path);
    if (!isStdin && QFileInfo(file).isDir())
        throw unreadable(name, Text::tr("it is a folder"));
    if (!(isStdin ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly)))
        throw unreadable(name, file.errorString());

    const QByteArray start = file.peek(12);
    if (!options.raw && midi::capture::isCapture(start))
        return dumpCapture(file, name, options.format);
    if (!options.raw && midi::isStandardMidiFile(start))
        throw unreadable(name, Text::tr("Standard MIDI Files are not supported yet"));

    if (options.raw || start.startsWith(static_cast<char>(kSysExStart))) {
        dumpStream([&] { return file.read(kBlock); }, options.format);
    } else if (options.path.endsWith(u".syx", Qt::CaseInsensitive)) {
        QByteArray bytes = midi::readMessageFile(options.path);
        dumpStream([&] { return std::exchange(bytes, {}); }, options.format);
    } else {
        throw Error(Text::tr("%1 is neither a capture nor a SysEx dump. To read it as a stream of "
                             "MIDI bytes, add --raw.")
                        .arg(name));
    }
    if (file.error() != QFile::NoError)
        throw unreadable(name, file.errorString());
    return Exit::Done;
}

} // namespace fivepin::cli

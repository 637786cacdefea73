#include "message_file.h"

#include "capture_format.h"
#include "describe.h"
#include "hex.h"
#include "offset_listing.h"
#include "smf/song_file.h"
#include "stream_reader.h"
#include "sysex/sysex.h"
#include "text.h"
#include "text_lines.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

/// MIDI is full of bytes that are not text in any encoding. Hex text has such characters only in
/// its comments, and even there no control characters.
bool isText(QStringView start) {
    const auto isControl = [](QChar c) { return c.unicode() < ' ' && !c.isSpace(); };
    const QStringView words = start.trimmed();
    return !words.isEmpty() && words.front().unicode() < 0x80 &&
           std::ranges::none_of(words, isControl);
}

/// Nothing unless it has lines that begin with "SYSX:".
std::optional<QByteArray> parseMidiOxLog(QStringView text) {
    constexpr QStringView kMark = u"SYSX:";
    QByteArray bytes;
    std::optional<qsizetype> stranger;
    for (TextLines lines(text); const auto line = lines.next();) {
        const auto has = [&](QStringView word) {
            return line->text.contains(word, Qt::CaseInsensitive);
        };
        if (!line->text.startsWith(kMark, Qt::CaseInsensitive)) {
            if (!stranger && !has(u"TIMESTAMP") && !has(u"Buffer:") && !has(u"Opened MIDI") &&
                !has(u"Closed MIDI"))
                stranger = line->number;
            continue;
        }
        try {
            bytes += parseHex(line->text.sliced(kMark.size()));
        } catch (const Error& error) {
            throw Error(Text::tr("Line %1: %2").arg(line->number).arg(error.text()));
        }
    }
    if (stranger && !bytes.isEmpty())
        throw Error(
            Text::tr("It reads as a MIDI-OX log, but line %1 is no part of a SysEx. Remove it.")
                .arg(*stranger));
    return bytes.isEmpty() ? std::nullopt : std::optional(bytes);
}

/// A time or a count at the start of each line would be read as data, and sent inside the messages.
void refuseLeadingColumn(QStringView text, const QByteArray& bytes) {
    TextLines lines(text);
    const std::optional<TextLine> first = lines.next();
    if (first && lines.next() && !bytes.isEmpty() && bytesOf(bytes).front() < 0x80) {
        throw Error(Text::tr("Line %1 does not begin with a status byte. If the lines begin with "
                             "times, counts or "
                             "offsets, remove those.")
                        .arg(first->number));
    }
}

MessageFile sysExIn(const Song& song, const QString& path) {
    MessageFile file;
    std::optional<Timestamp> last;
    for (std::size_t index = 0; index < song.items.size(); ++index) {
        const Song::Item& item = song.items[index];
        if (item.kind != EventKind::SysEx && item.kind != EventKind::UnterminatedSysEx)
            continue;
        if (last && item.time > *last)
            file.delays[file.bytes.size()] = item.time - *last;
        last = item.time;
        file.bytes += song.event(index).data;
    }
    if (file.bytes.isEmpty())
        throw Error(
            Text::tr("%1 is a MIDI file with no SysEx to send. Play it instead.").arg(path));
    return file;
}

} // namespace

bool isTextFile(const QByteArray& content) {
    constexpr qsizetype kSample = 4096;
    return isText(decodeText(content.left(kSample)));
}

QByteArray decodeMessageFile(const QByteArray& content) {
    if (!isTextFile(content))
        return content;

    const QString text = decodeText(content);
    if (const auto listed = parseOffsetListing(text, kMaxMessageFileBytes))
        return *listed;
    QByteArray bytes;
    try {
        if (const auto logged = parseMidiOxLog(text))
            return *logged;
        const std::optional<QByteArray> decimal = parseDecimalBytes(text);
        bytes = decimal ? *decimal : parseHex(text);
    } catch (const Error&) {
        // Some dumps have a line of text before their first message.
        if (content.contains(static_cast<char>(kSysExStart)) &&
            content.contains(static_cast<char>(kSysExEnd)))
            return content;
        throw;
    }
    refuseLeadingColumn(text, bytes);
    return bytes;
}

MessageFile readMessageFile(const QString& path) {
    const QByteArray content = readFile(path, kMaxMessageFileBytes);
    if (isStandardMidiFile(content))
        return sysExIn(parseSong(content, path), path);
    if (capture::isCapture(content))
        throw Error(Text::tr("%1 is a capture. \"fivepin-cli dump\" reads it.").arg(path));
    try {
        return {decodeMessageFile(content)};
    } catch (const Error& error) {
        throw Error(Text::tr("%1: %2").arg(path, error.text()));
    }
}

StreamSurvey surveyFile(const QString& path, const QByteArray& bytes) {
    StreamSurvey survey;
    qint64 junk = 0;
    QString firstFault;
    StreamReader reader([&](Event&& event) {
        if (event.isComplete()) {
            ++survey.messages;
            if (survey.checksumWarning.isEmpty() && event.kind == EventKind::SysEx &&
                sysex::decode(event.bytes()).hasWrongChecksum())
                survey.checksumWarning =
                    Text::tr("%1: message %2 has a wrong checksum, so the device may ignore it.")
                        .arg(path, QString::number(survey.messages));
            return;
        }
        if (junk == 0)
            firstFault = faultText(event);
        junk += std::ssize(event.bytes());
    });
    reader.feed(bytesOf(bytes), {});
    reader.finish();
    if (survey.messages == 0)
        throw Error(Text::tr("%1 holds no whole MIDI message.").arg(path));
    if (junk > 0) {
        survey.warning = Text::tr("%1: leaving out %2 of no whole message, beginning with %3.")
                             .arg(path, byteCount(junk), firstFault);
    }
    return survey;
}

} // namespace fivepin::midi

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

#include <QRegularExpression>

#include <algorithm>

namespace fivepin::midi {
namespace {

constexpr qsizetype kSampleSize = 4096;

/// DOS and C end a text with a mark.
QString textOfDump(const QByteArray& content) {
    QString text = decodeText(content);
    while (text.endsWith(u'\x1A') || text.endsWith(QChar()))
        text.chop(1);
    return text;
}

/// Whether three numbers in a row stand near its start.
bool listsBytes(QStringView text) {
    static const QRegularExpression numbers(
        R"((\b(0x)?[0-9A-F]{2,3}h?[ ,]+){2}(0x)?[0-9A-F]{1,3}h?\b|\bF0[0-9A-F]{4})",
        QRegularExpression::CaseInsensitiveOption);
    return numbers.match(text.left(kSampleSize).toString()).hasMatch();
}

/// MIDI is full of bytes that are not text in any encoding. Hex text has such characters only in
/// its comments, and even there no control characters.
bool isText(QStringView start) {
    const auto isControl = [](QChar c) { return c.unicode() < ' ' && !c.isSpace(); };
    const QStringView words = start.trimmed();
    return !words.isEmpty() && std::ranges::none_of(words, isControl) &&
           (words.front().unicode() < 0x80 ||
            (words.front() != QChar(kSysExStart) && listsBytes(words)));
}

/// Each USB-MIDI packet has four bytes, of which the first tells what the others are.
bool isUsbPackets(Bytes bytes) {
    bool hasStatus = false;
    for (std::size_t at = 0; at + 4 <= bytes.size(); at += 4) {
        const unsigned code = bytes[at] & 0x0FU;
        const bool fits = code >= 8 ? bytes[at + 1] >> 4U == code : code >= 2 || bytes[at + 1] == 0;
        if (!fits || isStatusByte(bytes[at]))
            return false;
        hasStatus = hasStatus || (code >= 2 && isStatusByte(bytes[at + 1]));
    }
    return hasStatus && bytes.size() % 4 == 0;
}

/// With no offsets to vouch for them, bytes that fit no message are likely notes in the margin, and
/// then some of those that do fit are too. Zeros after a SysEx are only padding.
void refuseLeftovers(QStringView text, const QByteArray& bytes, bool isDecimal) {
    qsizetype offset = 0;
    StreamReader reader([&](Event&& event) {
        const bool isPadding = event.kind == EventKind::StrayData && offset > 0 &&
                               event.data.count('\0') == event.data.size();
        if (!event.isComplete() && !isPadding)
            throw Error(
                Text::tr("Line %1 is not all whole messages: %2. Leave only the bytes to send.")
                    .arg(QString::number(lineOfByte(text, offset, isDecimal)), faultText(event)));
        offset += event.wireSize();
    });
    reader.feed(bytesOf(bytes), {});
    reader.finish();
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
                             "times, counts or offsets, remove those.")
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
    return isText(textOfDump(content.left(kSampleSize)));
}

QByteArray decodeMessageFile(const QByteArray& content, Leftovers leftovers) {
    if (!isTextFile(content))
        return content;

    const QString text = textOfDump(content);
    QByteArray bytes;
    std::optional<QByteArray> decimal;
    // A log's lines may begin with times that read as offsets.
    const bool isLog = text.left(kSampleSize).contains(u"SYSX:", Qt::CaseInsensitive) &&
                       text.left(kSampleSize).contains(u"Buffer:");
    if (const auto listed = isLog ? std::nullopt : parseOffsetListing(text, kMaxMessageFileBytes)) {
        if (isUsbPackets(bytesOf(*listed)))
            throw Error(Text::tr("From line 1 on it lists USB packets, each with a header byte. "
                                 "Export only the MIDI in them."));
        return *listed;
    }
    try {
        if (const auto logged = parseMidiOxLog(text))
            return *logged;
        if (const auto array = parseCArray(text))
            return *array;
        decimal = parseDecimalBytes(text);
        bytes = decimal ? *decimal : parseHex(text, HexOrigin::File);
    } catch (const Error&) {
        // Some binary dumps have a line of text before their first message.
        const qsizetype start = content.indexOf(static_cast<char>(kSysExStart));
        if (start >= 0 && content.contains(static_cast<char>(kSysExEnd)) &&
            !listsBytes(text.left(start)))
            return content;
        throw;
    }
    refuseLeadingColumn(text, bytes);
    if (leftovers == Leftovers::Refuse)
        refuseLeftovers(text, bytes, decimal.has_value());
    return bytes;
}

MessageFile readMessageFile(const QString& path, Leftovers leftovers) {
    const QByteArray content = readFile(path, kMaxMessageFileBytes);
    if (isStandardMidiFile(content))
        return sysExIn(parseSong(content, path), path);
    if (capture::isCapture(content))
        throw Error(Text::tr("%1 is a capture. \"fivepin-cli dump\" reads it.").arg(path));
    try {
        return {decodeMessageFile(content, leftovers)};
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

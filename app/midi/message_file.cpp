#include "message_file.h"

#include "capture_format.h"
#include "describe.h"
#include "hex.h"
#include "smf/song_file.h"
#include "stream_reader.h"
#include "text.h"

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

QByteArray sysExIn(const Song& song, const QString& path) {
    QByteArray bytes;
    for (std::size_t index = 0; index < song.items.size(); ++index) {
        const EventKind kind = song.items[index].kind;
        if (kind == EventKind::SysEx || kind == EventKind::UnterminatedSysEx)
            bytes += song.event(index).data;
    }
    if (bytes.isEmpty())
        throw Error(
            Text::tr("%1 is a MIDI file with no SysEx to send. Play it instead.").arg(path));
    return bytes;
}

} // namespace

QByteArray decodeMessageFile(const QByteArray& content) {
    constexpr qsizetype kSample = 4096;
    if (!isText(decodeText(content.left(kSample))))
        return content;
    try {
        return parseHex(decodeText(content));
    } catch (const Error&) {
        // Some dumps have a line of text before their first message.
        if (content.contains(static_cast<char>(kSysExStart)) &&
            content.contains(static_cast<char>(kSysExEnd)))
            return content;
        throw;
    }
}

QByteArray readMessageFile(const QString& path) {
    const QByteArray content = readFile(path, kMaxMessageFileBytes);
    if (isStandardMidiFile(content))
        return sysExIn(parseSong(content, path), path);
    if (capture::isCapture(content))
        throw Error(Text::tr("%1 is a capture. \"fivepin-cli dump\" reads it.").arg(path));
    try {
        return decodeMessageFile(content);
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

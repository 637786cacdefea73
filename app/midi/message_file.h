#pragma once

// Files that hold nothing but MIDI bytes: .syx dumps and wire streams, in binary or as text.

#include "event.h"

#include <QString>

#include <map>

namespace fivepin::midi {

constexpr qint64 kMaxMessageFileBytes = qint64{64} << 20;

/// What becomes of plain hex or decimal that is not all whole messages.
enum class Leftovers : std::uint8_t {
    Refuse, ///< For sending.
    Keep,   ///< To be shown as faults.
};

/// The bytes that a file's content stands for. Text may be hex, decimal, a C array, a listing with
/// offsets or a MIDI-OX log. Throws Error, naming the line, for text that is none of them, or is
/// ambiguous.
QByteArray decodeMessageFile(const QByteArray& content, Leftovers leftovers);

/// By the first few kilobytes of its content.
bool isTextFile(const QByteArray& content);

struct MessageFile {
    QByteArray bytes;
    /// From a MIDI file: by the offset of a message, how long after the one before it is due.
    std::map<qsizetype, Timestamp> delays{};
};
/// Reads and decodes such a file, or takes the SysEx out of a MIDI file. Throws Error.
MessageFile readMessageFile(const QString& path, Leftovers leftovers = Leftovers::Refuse);

struct StreamSurvey {
    qint64 messages = 0;
    QString warning; ///< Of bytes that form no whole message. Dumps often come with such junk.
    QString checksumWarning;

    QString warnings() const { return QString(warning + u' ' + checksumWarning).trimmed(); }
};
/// Looks through a file's bytes before they are sent. Throws Error if there is no message in them.
StreamSurvey surveyFile(const QString& path, const QByteArray& bytes);

} // namespace fivepin::midi

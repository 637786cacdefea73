#pragma once

// Files that hold nothing but MIDI bytes: .syx dumps and wire streams, in binary or as hex text.

#include "event.h"

#include <QString>

namespace fivepin::midi {

constexpr qint64 kMaxMessageFileBytes = qint64{64} << 20;

/// The bytes that a file's content stands for. Throws Error for text that is not hex.
QByteArray decodeMessageFile(const QByteArray& content);

/// Reads and decodes such a file, or takes the SysEx out of a MIDI file. Throws Error.
QByteArray readMessageFile(const QString& path);

struct StreamSurvey {
    qint64 messages = 0;
    QString warning; ///< Of bytes that form no whole message. Dumps often come with such junk.
};
/// Looks through a file's bytes before they are sent. Throws Error if there is no message in them.
StreamSurvey surveyFile(const QString& path, const QByteArray& bytes);

} // namespace fivepin::midi

#pragma once

// Events as files for other programs. docs/captures.md describes each kind.

#include "midi/event.h"
#include "midi/smf/smf_writer.h"
#include "naming_options.h"

#include <QDateTime>

namespace fivepin::monitor {

enum class FileKind : std::uint8_t { Capture, Csv, JsonLines, StandardMidi, SysEx };

/// By its extension, in any letter case. Throws Error, listing the known ones.
FileKind kindOfFile(const QString& path);

/// Decoded events, with what it takes to put them in words.
struct ExportSource {
    midi::EventSource next;
    /// Empty for events that came from no port.
    std::function<QString(midi::PortId)> portName;
    QDateTime start;
    NamingOptions namingOptions;
    midi::SongFormat format = midi::SongFormat::OneTrack;
    /// For events from a MIDI file: where the last one was.
    std::function<std::optional<midi::TrackPlace>()> place{};
};

struct Exported {
    qint64 written = 0;
    qint64 leftOut = 0; ///< Events for which that kind of file has no place.

    /// "Saved 12 messages in take.mid.", and what was left out.
    QString text(const QString& path) const;
};

/// Replaces the file atomically: if this or `source` throws, the file is as it was. Throws Error.
Exported exportEvents(const ExportSource& source, const QString& path);

/// One line of a terminal or the clipboard. An event from a port has a time and a direction.
QString textLine(const midi::Event& event, const std::optional<QString>& port,
                 const midi::Naming& naming);
void writeTextLine(Utf8Text& out, const midi::Event& event, const std::optional<QString>& port,
                   const midi::Naming& naming);

} // namespace fivepin::monitor

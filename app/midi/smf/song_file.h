#pragma once

#include "song.h"

namespace fivepin::midi {

constexpr qint64 kMostSongBytes = qint64{64} << 20;
constexpr std::size_t kMostSongEvents = 16'000'000;

/// Whether a file that begins with these bytes is a Standard MIDI File. Twelve bytes are enough.
bool isStandardMidiFile(QByteArrayView start);
/// By its extension alone.
bool isNamedLikeASong(const QString& path);

/// Reads what is there, and warns of any damage. Throws Error if it is no MIDI file at all.
Song parseSong(const QByteArray& content, const QString& name);
Song readSong(const QString& path);

} // namespace fivepin::midi

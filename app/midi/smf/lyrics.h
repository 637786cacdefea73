#pragma once

#include "song.h"

namespace fivepin::midi {

/// The words of a song: its lyric events, or the text events of a karaoke file.
class Lyrics {
public:
    struct View {
        QString sung;
        QString rest; ///< Of the same line.
        QString next;

        bool operator==(const View& other) const = default;
    };

    Lyrics() = default;
    explicit Lyrics(const Song& song);

    bool isEmpty() const { return syllables_.empty(); }
    View at(Timestamp time) const;

private:
    struct Syllable {
        Timestamp time;
        qsizetype line;
        qsizetype end; ///< In its line.
    };

    void add(Timestamp time, const QString& text);

    QStringList lines_{QString()};
    std::vector<Syllable> syllables_;
};

} // namespace fivepin::midi

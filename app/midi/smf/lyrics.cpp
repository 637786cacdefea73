#include "lyrics.h"

#include "meta.h"
#include "midi/text.h"

#include <algorithm>

namespace fivepin::midi {

Lyrics::Lyrics(const Song& song) {
    constexpr std::size_t kMostSyllables = 100'000;
    std::vector<Event> lyrics;
    std::vector<Event> texts;
    bool isKaraoke = false;
    for (std::size_t index = 0; index < song.items.size(); ++index) {
        if (song.items[index].kind != EventKind::Meta)
            continue;
        const Event event = song.event(index);
        const MetaEvent meta(event);
        const bool isText = meta.type() == smf::Meta::Text;
        if (isText && meta.data().startsWith('@'))
            isKaraoke = true;
        else if (isText && isKaraoke && texts.size() < kMostSyllables)
            texts.push_back(event);
        else if (meta.type() == smf::Meta::Lyric && lyrics.size() < kMostSyllables)
            lyrics.push_back(event);
    }
    for (const Event& event : texts.size() > lyrics.size() ? texts : lyrics)
        add(event.time, MetaEvent(event).text().left(400));
}

void Lyrics::add(Timestamp time, const QString& text) {
    constexpr qsizetype kLongLine = 60;
    qsizetype line = -1;
    for (const QChar letter : text) {
        const qsizetype size = lines_.back().size();
        if (QStringView(u"/\\\r\n").contains(letter) ||
            size > (letter.isSpace() ? kLongLine : 2 * kLongLine)) {
            if (size > 0)
                lines_ += QString();
            if (size <= 2 * kLongLine)
                continue;
        }
        lines_.back() += printable(letter);
        line = lines_.size() - 1;
    }
    if (line >= 0)
        syllables_.push_back({time, line, lines_[line].size()});
}

Lyrics::View Lyrics::at(Timestamp time) const {
    const auto after = std::ranges::upper_bound(syllables_, time, {}, &Syllable::time);
    const Syllable last = after == syllables_.begin() ? Syllable{} : *(after - 1);
    const QString& line = lines_.at(last.line);
    return {line.left(last.end), line.mid(last.end), lines_.value(last.line + 1)};
}

} // namespace fivepin::midi

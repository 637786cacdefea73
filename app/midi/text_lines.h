#pragma once

#include <QStringView>

#include <algorithm>
#include <optional>

namespace fivepin::midi {

struct TextLine {
    qsizetype number; ///< From 1.
    QStringView text; ///< Trimmed.
};

/// Goes through the lines of a text with any line endings, but for empty ones and whole-line
/// comments.
class TextLines {
public:
    explicit TextLines(QStringView text) : rest_(text) {}

    std::optional<TextLine> next() {
        while (!rest_.isEmpty()) {
            const auto isEnd = [](QChar c) { return c == u'\n' || c == u'\r'; };
            const QStringView line =
                rest_.first(std::ranges::find_if(rest_, isEnd) - rest_.begin());
            rest_ = rest_.sliced(line.size());
            rest_ = rest_.mid(rest_.startsWith(u"\r\n") ? 2 : 1);
            ++number_;
            if (const QStringView text = line.trimmed(); !text.isEmpty() && text != u"\x1A" &&
                                                         !text.startsWith(u'#') &&
                                                         !text.startsWith(u"//"))
                return TextLine{number_, text};
        }
        return std::nullopt;
    }

private:
    QStringView rest_;
    qsizetype number_ = 0;
};

} // namespace fivepin::midi

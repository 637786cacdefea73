#include "csv.h"

#include "midi/text.h"

#include <algorithm>

namespace fivepin::devices {

CsvReader::CsvReader(QStringView text, qsizetype offset) : rest_(text) {
    const qsizetype start =
        1 + std::max(text.first(offset).lastIndexOf(u'\n'), text.first(offset).lastIndexOf(u'\r'));
    while (rest_.size() > text.size() - start) {
        if (!takeLineEnd())
            rest_ = rest_.sliced(1);
    }
    const auto* first = std::ranges::find_if(
        rest_, [](QChar letter) { return QStringView(u",;\t").contains(letter); });
    if (first != rest_.end())
        separator_ = *first;
}

std::optional<CsvReader::Row> CsvReader::next() {
    constexpr qsizetype kMostCells = 256;
    while (!rest_.isEmpty()) {
        Row row{line_, {}};
        for (;;) {
            if (const QString cell = takeCell().trimmed(); row.cells.size() < kMostCells)
                row.cells += cell;
            if (!rest_.startsWith(separator_))
                break;
            rest_ = rest_.sliced(1);
        }
        takeLineEnd();
        if (!std::ranges::all_of(row.cells, &QString::isEmpty))
            return row;
    }
    return std::nullopt;
}

QString CsvReader::takeCell() {
    while (rest_.startsWith(u' '))
        rest_ = rest_.sliced(1);
    const QString quoted = rest_.startsWith(u'"') ? takeQuoted() : QString();
    const auto* end = std::ranges::find_if(rest_, [this](QChar letter) {
        return letter == separator_ || letter == u'\n' || letter == u'\r';
    });
    const QStringView bare(rest_.begin(), end);
    rest_ = rest_.sliced(bare.size());
    return quoted + bare.toString();
}

QString CsvReader::takeQuoted() {
    const int firstLine = line_;
    QString cell;
    for (rest_ = rest_.sliced(1); !rest_.isEmpty();) {
        if (takeLineEnd()) {
            cell += u'\n';
            continue;
        }
        const bool isDoubled = rest_.startsWith(u"\"\"");
        const QChar letter = rest_.front();
        rest_ = rest_.sliced(isDoubled ? 2 : 1);
        if (letter == u'"' && !isDoubled)
            return cell;
        cell += letter;
    }
    throw Error(Text::tr("a quotation mark on line %1 is never closed").arg(firstLine));
}

bool CsvReader::takeLineEnd() {
    if (!rest_.startsWith(u'\r') && !rest_.startsWith(u'\n'))
        return false;
    rest_ = rest_.sliced(rest_.startsWith(u"\r\n") ? 2 : 1);
    ++line_;
    return true;
}

} // namespace fivepin::devices

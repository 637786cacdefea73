#include "offset_listing.h"

#include "text.h"
#include "text_lines.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

struct ListingLine {
    qsizetype number;
    QStringView offset; ///< Or "*", which stands for repeats of the line before.
    bool hasColon;
    QStringView rest;
};

bool isAllHex(QStringView word) {
    return !word.isEmpty() && std::ranges::all_of(word, [](QChar c) {
        return c.unicode() < 0x80 && std::isxdigit(c.unicode()) != 0;
    });
}

qsizetype wordLength(QStringView text) {
    return std::ranges::find_if(text, [](QChar c) { return c.isSpace(); }) - text.begin();
}

ListingLine splitOffset(const TextLine& line) {
    QStringView word = line.text.first(wordLength(line.text));
    const QStringView rest = line.text.sliced(word.size());
    const bool hasColon = word.endsWith(u':');
    word.chop(hasColon ? 1 : 0);
    if (word.startsWith(u"0x", Qt::CaseInsensitive) && (hasColon || word.size() > 4))
        word = word.sliced(2);
    else if (word.endsWith(u'h', Qt::CaseInsensitive) && (hasColon || word.size() > 4))
        word.chop(1);
    return {line.number, word, hasColon, rest};
}

Error listingMistake(qsizetype line, const QString& what) {
    return Error(
        Text::tr("It reads as a listing with offsets, but line %1 %2").arg(line).arg(what));
}

/// Whether `column` shows these bytes as characters. Each tool has its own sign for the
/// unprintable.
bool showsAsCharacters(QStringView column, const QByteArray& bytes) {
    QString shown = column.toString().remove(u' ');
    const QByteArray expected = QByteArray(bytes).replace(" ", "");
    if (shown.size() == expected.size() + 2 && (shown.startsWith(u'|') || shown.startsWith(u'>')))
        shown = shown.mid(1, expected.size());
    return std::ranges::equal(shown, expected, [](QChar sign, char byte) {
        return byte > ' ' && byte < 0x7F ? sign == QLatin1Char(byte)
                                         : sign == u'.' || sign.unicode() > 0x7E;
    });
}

struct LineBytes {
    QByteArray bytes;
    bool hasCharacters = false;
    bool hasWideWords = false;
};

/// Nothing if something is left that is neither hex nor the column of characters.
std::optional<LineBytes> bytesOfLine(QStringView rest, bool mayHaveCharacters) {
    constexpr qsizetype kMostBesideCharacters = 256;
    LineBytes line;
    while (!rest.trimmed().isEmpty()) {
        const bool isSetApart = rest.startsWith(u"  ") || rest.startsWith(u'\t') ||
                                rest.startsWith(u" |") || rest.startsWith(u" ; ");
        rest = rest.trimmed();
        if (mayHaveCharacters && isSetApart && !line.bytes.isEmpty() &&
            line.bytes.size() <= kMostBesideCharacters &&
            rest.size() <= 2 * kMostBesideCharacters &&
            (showsAsCharacters(rest, line.bytes) ||
             (rest.startsWith(u"; ") && showsAsCharacters(rest.sliced(2), line.bytes)))) {
            line.hasCharacters = true;
            return line;
        }
        const QStringView word = rest.first(wordLength(rest));
        if (!isAllHex(word) || word.size() % 2 != 0)
            return std::nullopt;
        line.hasWideWords = line.hasWideWords || word.size() > 2;
        line.bytes += QByteArray::fromHex(word.toLatin1());
        rest = rest.sliced(word.size());
    }
    return line;
}

/// Reads the lines with their offsets in one base.
class ListingReader {
public:
    ListingReader(int base, qint64 mostBytes) : base_(base), mostBytes_(mostBytes) {}

    void read(const ListingLine& line) {
        if (line.offset == u"*" && !last_.isEmpty()) {
            repeats_ = true;
            return;
        }
        checkOffset(line);
        const std::optional<LineBytes> found =
            bytesOfLine(line.rest, hasCharacters_.value_or(true));
        if (!found)
            throw listingMistake(line.number, Text::tr("has something that is not bytes in hex."));
        if (found->hasWideWords && !found->hasCharacters && !line.hasColon) {
            throw listingMistake(
                line.number, Text::tr("has words of several bytes, which may be in either order. "
                                      "Make the listing with \"hexdump -C\" or \"xxd\"."));
        }
        hasCharacters_ = hasCharacters_.value_or(found->hasCharacters);
        last_ = found->bytes;
        bytes += last_;
    }

    bool awaitsOffset() const { return repeats_; }

    QByteArray bytes;

private:
    void checkOffset(const ListingLine& line) {
        bool isNumber = false;
        const qint64 offset = line.offset.toLongLong(&isNumber, base_);
        if (!isNumber || offset < 0)
            throw listingMistake(line.number, Text::tr("begins with no offset."));
        if (!start_ || (offset == 0 && !repeats_)) // Another listing may follow the first.
            start_ = offset - bytes.size();
        if (offset - mostBytes_ > *start_)
            throw listingMistake(
                line.number, Text::tr("lies beyond the limit of %1 MiB.").arg(mostBytes_ >> 20));
        while (repeats_ && bytes.size() < offset - *start_)
            bytes += last_;
        repeats_ = false;
        if (bytes.size() != offset - *start_)
            throw listingMistake(
                line.number,
                Text::tr(
                    "has an offset that does not fit the bytes before it. A line may be missing."));
    }

    int base_;
    qint64 mostBytes_;
    std::optional<qint64> start_;
    std::optional<bool> hasCharacters_;
    QByteArray last_;
    bool repeats_ = false;
};

/// Hex editors put a heading above the columns.
TextLines linesOfListing(QStringView text) {
    TextLines lines(text);
    const std::optional<TextLine> first = lines.next();
    return first && first->text.startsWith(u"Offset", Qt::CaseInsensitive) ? lines
                                                                           : TextLines(text);
}

/// Throws the Error of the base in which the offsets fit for longest.
QByteArray readInAnyBase(QStringView text, qint64 mostBytes) {
    std::pair<qsizetype, QString> furthest{-1, {}};
    for (const int base : {16, 8, 10}) {
        ListingReader reader(base, mostBytes);
        qsizetype number = 0;
        try {
            for (TextLines lines = linesOfListing(text); const auto line = lines.next();) {
                number = line->number;
                reader.read(splitOffset(*line));
            }
            if (reader.awaitsOffset())
                throw listingMistake(number,
                                     Text::tr("leaves out repeats, and no offset says how many."));
            return reader.bytes;
        } catch (const Error& error) {
            if (number > furthest.first)
                furthest = {number, error.text()};
        }
    }
    throw Error(furthest.second);
}

} // namespace

std::optional<QByteArray> parseOffsetListing(QStringView text, qint64 mostBytes) {
    TextLines lines = linesOfListing(text);
    const std::optional<TextLine> firstLine = lines.next();
    if (!firstLine)
        return std::nullopt;
    const ListingLine first = splitOffset(*firstLine);
    if (!isAllHex(first.offset) || first.rest.isEmpty())
        return std::nullopt;
    // MIDI begins with a status byte, so a long number that does not is an offset.
    const bool mayBeMidi = first.offset.size() % 2 == 0 && first.offset.front() >= u'8';
    if (!mayBeMidi && (first.hasColon || first.offset.size() > 3))
        return readInAnyBase(text, mostBytes);

    if (!lines.next())
        return std::nullopt;
    QByteArray bytes;
    try {
        bytes = readInAnyBase(text, mostBytes);
    } catch (const Error&) {
        return std::nullopt;
    }
    // Short messages, a line each, can count up like offsets by chance.
    if (mayBeMidi && !first.hasColon && (first.offset.size() == 2 || !bytes.startsWith('\xF0')))
        return std::nullopt;
    return bytes;
}

} // namespace fivepin::midi

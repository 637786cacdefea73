#include "hex.h"

#include "text.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

constexpr qsizetype kMaxQuoted = 24;

bool isSeparator(QChar c) {
    return c.isSpace() || c.category() == QChar::Other_Format || c == u'\x1A' ||
           QStringView(u",;:-[]{}\"").contains(c);
}

bool isHexDigit(QChar c) {
    return QStringView(u"0123456789abcdefABCDEF").contains(c);
}

/// The bytes that a word stands for, or none if it is not hex.
QByteArray parseWord(QStringView word) {
    if (word.startsWith(u"0x", Qt::CaseInsensitive))
        word = word.sliced(2);
    else if (word.startsWith(u'$'))
        word = word.sliced(1);
    else if (word.endsWith(u'h', Qt::CaseInsensitive))
        word = word.size() == 4 && word[0] == u'0' ? word.sliced(1, 2) : word.chopped(1); // 0F0h
    if (!std::ranges::all_of(word, isHexDigit) || (word.size() > 1 && word.size() % 2 != 0))
        return {};
    return QByteArray::fromHex(word.toLatin1());
}

Error notHex(QStringView word, qsizetype line) {

    const QString where = line > 0 ? Text::tr(" on line %1").arg(line) : QString();
    return Error(Text::tr("\"%1\"%2 is not hex. Write each byte as two hex digits, as in 90 3C 64.")
                     .arg(printable(word.left(kMaxQuoted).toString()), where));
}

/// Calls `take(word, line)` until that returns false. The line is 0 if there is only one.
template <typename Take>
void forEachWord(QStringView text, const Take& take) {
    const auto isLineEnd = [](QChar c) { return c == u'\n' || c == u'\r'; };
    const auto isComment = [&](qsizetype at) {
        return text[at] == u'#' || text.sliced(at).startsWith(u"//");
    };
    qsizetype line = std::ranges::any_of(text, isLineEnd) ? 1 : 0;

    for (qsizetype at = 0; at < text.size();) {
        if (isComment(at)) {
            while (at < text.size() && !isLineEnd(text[at]))
                ++at;
        } else if (isSeparator(text[at])) {
            if (isLineEnd(text[at]) && !text.sliced(at).startsWith(u"\r\n"))
                ++line;
            ++at;
        } else {
            const qsizetype start = at;
            while (at < text.size() && !isSeparator(text[at]) && !isComment(at))
                ++at;
            if (!take(text.sliced(start, at - start), line))
                return;
        }
    }
}

} // namespace

QString toHex(Bytes bytes) {
    const QByteArrayView view = viewOf(bytes);
    return QString::fromLatin1(
        QByteArray::fromRawData(view.data(), view.size()).toHex(' ').toUpper());
}

QString toHex(std::uint8_t byte) {
    return toHex(Bytes(&byte, 1));
}

QString toShortHex(Bytes bytes, std::size_t maxBytes) {
    if (bytes.size() <= maxBytes)
        return toHex(bytes);
    return toHex(bytes.first(maxBytes - 2)) + QStringLiteral(" … ") + toHex(bytes.last(1));
}

QByteArray parseHex(QStringView text) {
    QByteArray bytes;
    forEachWord(text, [&](QStringView word, qsizetype line) {
        const QByteArray parsed = parseWord(word);
        if (parsed.isEmpty())
            throw notHex(word, line);
        bytes += parsed;
        return true;
    });
    return bytes;
}

std::optional<QByteArray> parseDecimalBytes(QStringView text) {
    QByteArray bytes;
    forEachWord(text, [&](QStringView word, qsizetype line) {
        bool isNumber = false;
        const uint value = word.size() <= 3 ? word.toUInt(&isNumber) : 0;
        const bool isByte = isNumber && value <= 0xFF;
        if (bytes.isEmpty() && (!isByte || value < 0x80))
            return false;
        if (!isByte) {
            throw Error(
                Text::tr("It begins in decimal, but \"%1\" on line %2 is no number from 0 to 255.")
                    .arg(printable(word.left(kMaxQuoted).toString()),
                         QString::number(std::max<qsizetype>(line, 1))));
        }
        bytes += static_cast<char>(value);
        return true;
    });
    return bytes.isEmpty() ? std::nullopt : std::optional(bytes);
}

std::optional<int> parseNumber(const QString& word) {
    const bool marked = word.endsWith(u'h', Qt::CaseInsensitive);
    const bool hex = marked || word.startsWith(u"0x", Qt::CaseInsensitive);
    bool isNumber = false;
    const int number = (marked ? word.chopped(1) : word).toInt(&isNumber, hex ? 16 : 10);
    return isNumber ? std::optional(number) : std::nullopt;
}

} // namespace fivepin::midi

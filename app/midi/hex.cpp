#include "hex.h"

#include "text.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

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
    constexpr qsizetype kMaxQuoted = 24;
    const QString where = line > 0 ? Text::tr(" on line %1").arg(line) : QString();
    return Error(Text::tr("\"%1\"%2 is not hex. Write each byte as two hex digits, as in 90 3C 64.")
                     .arg(printable(word.left(kMaxQuoted).toString()), where));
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
    const auto isLineEnd = [](QChar c) { return c == u'\n' || c == u'\r'; };
    const auto isComment = [&](qsizetype at) {
        return text[at] == u'#' || text.sliced(at).startsWith(u"//");
    };
    qsizetype line = std::ranges::any_of(text, isLineEnd) ? 1 : 0;

    QByteArray bytes;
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
            const QStringView word = text.sliced(start, at - start);
            const QByteArray parsed = parseWord(word);
            if (parsed.isEmpty())
                throw notHex(word, line);
            bytes += parsed;
        }
    }
    return bytes;
}

std::optional<int> parseNumber(const QString& word) {
    const bool marked = word.endsWith(u'h', Qt::CaseInsensitive);
    const bool hex = marked || word.startsWith(u"0x", Qt::CaseInsensitive);
    bool isNumber = false;
    const int number = (marked ? word.chopped(1) : word).toInt(&isNumber, hex ? 16 : 10);
    return isNumber ? std::optional(number) : std::nullopt;
}

} // namespace fivepin::midi

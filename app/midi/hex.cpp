#include "hex.h"

#include "byte_words.h"
#include "text.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

constexpr qsizetype kMaxQuoted = 24;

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

QByteArray parseHex(QStringView text, HexOrigin origin) {
    QByteArray bytes;
    AmbiguityCheck check;
    for (ByteWords words(text); const auto word = words.next();) {
        const QByteArray parsed = parseWord(word->text);
        if (parsed.isEmpty())
            throw notHex(word->text, word->line);
        if (origin == HexOrigin::File)
            check.add(*word, bytesOf(parsed).front(), bytes.size());
        bytes += parsed;
    }
    check.finish();
    return bytes;
}

qsizetype lineOfByte(QStringView text, qsizetype offset, bool isDecimal) {
    for (ByteWords words(text); const auto word = words.next();) {
        offset -= isDecimal ? 1 : parseWord(word->text).size();
        if (offset < 0)
            return std::max<qsizetype>(word->line, 1);
    }
    return 1;
}

std::optional<QByteArray> parseDecimalBytes(QStringView text) {
    QByteArray bytes;
    AmbiguityCheck check;
    for (ByteWords words(text); const auto word = words.next();) {
        bool isNumber = false;
        const uint value = word->text.size() <= 3 ? word->text.toUInt(&isNumber) : 0;
        const bool isByte = isNumber && value <= 0xFF;
        if (bytes.isEmpty() && (!isByte || value < 0x80))
            return std::nullopt;
        if (!isByte) {
            throw Error(
                Text::tr("It begins in decimal, but \"%1\" on line %2 is no number from 0 to 255.")
                    .arg(printable(word->text.left(kMaxQuoted).toString()),
                         QString::number(std::max<qsizetype>(word->line, 1))));
        }
        check.add(*word, static_cast<std::uint8_t>(value), bytes.size());
        bytes += static_cast<char>(value);
    }
    return bytes.isEmpty() ? std::nullopt : std::optional(bytes);
}

std::optional<QByteArray> parseCArray(QStringView text) {
    const qsizetype open = text.indexOf(u'{');
    const qsizetype close = text.indexOf(u'}');
    if (open < 0 || close < open || text.count(u'{') > 1 ||
        !text.first(open).trimmed().endsWith(u'='))
        return std::nullopt;
    const qsizetype linesBefore = text.first(open).count(u'\n');
    QByteArray bytes;
    for (ByteWords words(text.sliced(open, close - open)); const auto word = words.next();) {
        bool isNumber = false;
        const uint value = word->text.toUInt(&isNumber, 0);
        const bool isOctal = value > 7 && word->text.startsWith(u'0') && word->text[1].isDigit();
        if (!isNumber || value > 0xFF || isOctal || word->before.endsWith(u'-'))
            throw Error(
                Text::tr("It reads as a C array, but \"%1\" on line %2 is no plain byte.")
                    .arg(printable(word->text.left(kMaxQuoted).toString()),
                         QString::number(linesBefore + std::max<qsizetype>(word->line, 1))));
        bytes += static_cast<char>(value);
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

#include "byte_words.h"

#include "text.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

bool separatesWords(QChar c) {
    return c.isSpace() || c.category() == QChar::Other_Format || c == u'\x1A' ||
           QStringView(u",;:-[]{}\"").contains(c);
}

bool endsLine(QChar c) {
    return c == u'\n' || c == u'\r';
}

bool isJoint(QStringView gap) {
    return gap == u"-" || gap == u":";
}

Error ambiguity(const ByteWord& word, const QString& what) {
    constexpr qsizetype kMostQuoted = 24;
    const QString where = word.line > 0 ? Text::tr(" on line %1").arg(word.line) : QString();
    return Error(QStringLiteral("\"%1\"%2 %3")
                     .arg(printable(word.text.left(kMostQuoted).toString()), where, what));
}

bool countsBytesBefore(QStringView word, qsizetype bytesBefore) {
    return std::ranges::any_of(std::array{16, 10, 8}, [&](int base) {
        return word.toLongLong(nullptr, base) == bytesBefore;
    });
}

} // namespace

ByteWords::ByteWords(QStringView text)
    : text_(text), line_(std::ranges::any_of(text, endsLine) ? 1 : 0) {}

bool ByteWords::isAtComment() const {
    return text_[at_] == u'#' || text_.sliced(at_).startsWith(u"//");
}

std::optional<ByteWord> ByteWords::next() {
    qsizetype gap = at_;
    bool beginsLine = at_ == 0;
    for (bool inComment = false; at_ < text_.size(); ++at_) {
        inComment = !endsLine(text_[at_]) && (inComment || isAtComment());
        if (!inComment && !separatesWords(text_[at_]))
            break;
        if (endsLine(text_[at_]) && !text_.sliced(at_).startsWith(u"\r\n")) {
            ++line_;
            gap = at_ + 1;
            beginsLine = true;
        }
    }
    const qsizetype start = at_;
    while (at_ < text_.size() && !separatesWords(text_[at_]) && !isAtComment())
        ++at_;
    if (start == at_)
        return std::nullopt;
    return ByteWord{text_.sliced(start, at_ - start), line_, text_.sliced(gap, start - gap),
                    text_.sliced(at_), beginsLine};
}

void AmbiguityCheck::add(const ByteWord& word, std::uint8_t firstByte, qsizetype bytesBefore) {
    const bool isData = firstByte < 0x80;
    const bool isJoinedToNext =
        word.rest.size() > 1 && isJoint(word.rest.first(1)) && word.rest[1].isLetterOrNumber();
    joinsAll_ = joinsAll_ || (bytesBefore == 0 && isJoinedToNext && !isData);
    if (word.before.contains(u"--") || (word.before.size() > 1 && word.before.endsWith(u'-')))
        throw ambiguity(word,
                        Text::tr("follows a dash, which may be a minus sign or a missing byte."));
    if (isJoinedToNext && !isJoint(word.before) && isData && !joinsAll_)
        throw ambiguity(word,
                        Text::tr("may begin a time, a date or a range. Leave only the bytes."));

    const bool isLabel = word.rest.startsWith(u':') && !isJoinedToNext && !joinsAll_;
    const bool isCount = bytesBefore > 0 && word.text.size() > 3 && word.text[1].isDigit() &&
                         word.rest.startsWith(u' ') && countsBytesBefore(word.text, bytesBefore);
    if (word.beginsLine && ((isLabel && (isData || word.text.size() > 2)) || isCount))
        throw ambiguity(word, Text::tr("may be an offset, but not all offsets fit the bytes. A "
                                       "part of the listing may be missing."));

    if (word.text.startsWith(u"0x", Qt::CaseInsensitive)) {
        hasPrefixedHex_ = true;
        if (word.text.size() > 4 && firstByte == 0)
            throw ambiguity(word,
                            Text::tr("may be one byte or several. Write each as two hex digits."));
    } else if (word.text.size() == 2 && word.text[0] != u'0' && word.text.toInt() > 0) {
        mayBeDecimal_ = mayBeDecimal_.value_or(word);
    } else if (word.text.size() > 1) {
        hasBareHex_ = true;
    }
}

void AmbiguityCheck::finish() const {
    if (hasPrefixedHex_ && !hasBareHex_ && mayBeDecimal_)
        throw ambiguity(
            *mayBeDecimal_,
            Text::tr("may be hex or decimal, since other numbers have 0x. Give it 0x too."));
}

} // namespace fivepin::midi

#pragma once

// The words of a text that lists bytes, and the signs that some of them are something else.

#include <QStringView>

#include <optional>

namespace fivepin::midi {

struct ByteWord {
    QStringView text;
    qsizetype line;     ///< 0 if there is only one.
    QStringView before; ///< What separates it from the last word of its line.
    QStringView rest;   ///< All that follows it.
    bool beginsLine;
};

/// Passes over comments, from `#` or `//` to the end of a line.
class ByteWords {
public:
    explicit ByteWords(QStringView text);
    std::optional<ByteWord> next();

private:
    bool isAtComment() const;

    QStringView text_;
    qsizetype at_ = 0;
    qsizetype line_;
};

/// Throws Error for a word that reads as bytes, but may be an offset, a date, a range or a number
/// in another base.
class AmbiguityCheck {
public:
    void add(const ByteWord& word, std::uint8_t firstByte, qsizetype bytesBefore);
    void finish() const;

private:
    bool joinsAll_ = false; ///< As in F0-7E-7F.
    bool hasPrefixedHex_ = false;
    bool hasBareHex_ = false;
    std::optional<ByteWord> mayBeDecimal_;
};

} // namespace fivepin::midi

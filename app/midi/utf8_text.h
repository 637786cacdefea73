#pragma once

// Text for millions of log lines. A QString would allocate for each of a line's parts.

#include <QString>
#include <QVarLengthArray>

#include <array>
#include <concepts>
#include <cstring>
#include <span>
#include <vector>

namespace fivepin {

constexpr bool isAscii(std::string_view text) {
    unsigned allBits = 0;
    for (const char byte : text)
        allBits |= static_cast<std::uint8_t>(byte);
    return allBits < 0x80;
}

/// A translated text with places %1 to %9, taken apart once so that it can be filled quickly.
class Phrase {
public:
    explicit Phrase(const QString& pattern);

private:
    friend class Utf8Text;
    struct Piece {
        /// A copy of a fixed size is quicker than one of the right size.
        std::array<char, 24> letters{};
        int size = 0;
        int place = 0; ///< The one that follows the letters, or 0.
    };
    void addPieces(const QByteArray& text, int place);

    std::vector<Piece> pieces_;
    bool isAscii_;
};

/// A text that is built by appending.
class Utf8Text {
public:
    Q_ALWAYS_INLINE Utf8Text& operator<<(char letter) {
        *extend(1) = letter;
        return *this;
    }
    Q_ALWAYS_INLINE Utf8Text& operator<<(std::string_view text) {
        if (!isAscii(text))
            lastWideAt_ = size_;
        return addBytes(text);
    }
    /// Quicker, for a text that will not be padded.
    Q_ALWAYS_INLINE Utf8Text& addBytes(std::string_view text) {
        if (!text.empty())
            std::memcpy(extend(std::ssize(text)), text.data(), text.size());
        return *this;
    }
    Q_ALWAYS_INLINE Utf8Text& operator<<(const char* text) {
        return *this << std::string_view(text);
    }
    Utf8Text& operator<<(const QString& text);
    Utf8Text& operator<<(qint64 number);
    Utf8Text& operator<<(int number) { return *this << qint64{number}; }
    Utf8Text& operator<<(const Phrase& phrase) { return fill(phrase); }
    /// For a part that writes itself.
    Utf8Text& operator<<(const std::invocable auto& write) {
        write();
        return *this;
    }

    /// The first part takes the place %1, and so on.
    template <typename... Parts>
    Utf8Text& fill(const Phrase& phrase, const Parts&... parts) {
        for (const Phrase::Piece& piece : phrase.pieces_) {
            if (!phrase.isAscii_)
                lastWideAt_ = size_;
            std::memcpy(extend(std::ssize(piece.letters)), piece.letters.data(),
                        piece.letters.size());
            size_ -= std::ssize(piece.letters) - piece.size;
            [[maybe_unused]] int place = 0;
            ((++place == piece.place ? *this << parts : *this), ...);
        }
        return *this;
    }
    /// With one to six decimals, rounded as QString::number() does.
    Utf8Text& addFixed(double number, int decimals);
    /// "90 3C 64".
    Utf8Text& addHex(std::span<const std::uint8_t> bytes);

    /// Adds spaces until the text from the offset `start` on is `width` characters long.
    void padRight(qsizetype start, qsizetype width);
    /// The same, with the spaces at `start`.
    void padLeft(qsizetype start, qsizetype width);

    /// In bytes.
    qsizetype size() const { return size_; }
    std::string_view view() const { return {storage_.data(), static_cast<std::size_t>(size_)}; }
    QString toString() const { return QString::fromUtf8(storage_.data(), size_); }
    QByteArray toBytes() const { return {storage_.data(), size_}; }
    void truncate(qsizetype size) {
        size_ = size;
        lastWideAt_ = std::min(lastWideAt_, size - 1);
    }

private:
    static constexpr qsizetype kInlineSize = 256;

    /// Returns where the new bytes go.
    Q_ALWAYS_INLINE char* extend(qsizetype count) {
        if (size_ + count > storage_.size()) [[unlikely]]
            grow(size_ + count);
        return storage_.data() + std::exchange(size_, size_ + count);
    }
    void grow(qsizetype size);
    qsizetype lackingWidth(qsizetype start, qsizetype width) const;

    QVarLengthArray<char, kInlineSize> storage_ = QVarLengthArray<char, kInlineSize>(kInlineSize);
    qsizetype size_ = 0;
    /// Where the last part began that may have a letter of several bytes. All after it is ASCII.
    qsizetype lastWideAt_ = -1;
};

/// What `write` adds to an empty text.
QString writtenBy(const std::invocable<Utf8Text&> auto& write) {
    Utf8Text text;
    write(text);
    return text.toString();
}

} // namespace fivepin

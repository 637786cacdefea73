#include "utf8_text.h"

#include <charconv>
#include <cmath>

namespace fivepin {
namespace {

/// "000" to "999", with a byte to spare, so that three can be copied from behind leading zeros.
constexpr auto kTriples = [] {
    std::array<char, std::size_t{4} * 1001> all{};
    for (std::size_t number = 0; number < 1000; ++number) {
        for (std::size_t place = 3, rest = number; place > 0; --place, rest /= 10)
            all.at(4 * number + place - 1) = static_cast<char>('0' + rest % 10);
    }
    return all;
}();

/// The last `count` digits of a number below 1,000. It needs room for four.
char* writeDigits(char* out, qint64 number, int count = 3) {
    std::memcpy(out, &kTriples[4 * number + 3 - count], 4);
    return out + count;
}

/// With no leading zeros.
char* writeNumber(char* out, qint64 number) {
    return writeDigits(out, number,
                       1 + static_cast<int>(number >= 10) + static_cast<int>(number >= 100));
}

} // namespace

Phrase::Phrase(const QString& pattern) : isAscii_(isAscii(pattern.toStdString())) {
    qsizetype start = 0;
    for (qsizetype at = 0; at + 1 < pattern.size(); ++at) {
        if (pattern[at] != u'%' || pattern[at + 1].digitValue() < 1)
            continue;
        addPieces(pattern.sliced(start, at - start).toUtf8(), pattern[at + 1].digitValue());
        start = at + 2;
    }
    if (start < pattern.size())
        addPieces(pattern.sliced(start).toUtf8(), 0);
}

void Phrase::addPieces(const QByteArray& text, int place) {
    pieces_.emplace_back();
    for (const char letter : text) {
        if (pieces_.back().size == std::ssize(pieces_.back().letters))
            pieces_.emplace_back();
        Piece& piece = pieces_.back();
        piece.letters.at(piece.size++) = letter;
    }
    pieces_.back().place = place;
}

Utf8Text& Utf8Text::operator<<(const QString& text) {
    const QByteArray bytes = text.toUtf8();
    return *this << std::string_view(bytes.constData(), bytes.size());
}

Utf8Text& Utf8Text::operator<<(qint64 number) {
    constexpr qsizetype kMostDigits = 20;
    char* start = extend(kMostDigits);
    char* end = nullptr;
    if (number < 0 || number >= 1'000'000'000)
        end = std::to_chars(start, start + kMostDigits, number).ptr;
    else if (number < 1000)
        end = writeNumber(start, number);
    else if (number < 1'000'000)
        end = writeDigits(writeNumber(start, number / 1000), number % 1000);
    else
        end = writeDigits(writeDigits(writeNumber(start, number / 1'000'000), number / 1000 % 1000),
                          number % 1000);
    size_ = end - storage_.data();
    return *this;
}

Utf8Text& Utf8Text::addFixed(double number, int decimals) {
    static constexpr std::array<qint64, 7> kScales{1, 10, 100, 1000, 10'000, 100'000, 1'000'000};
    const qint64 scale = kScales.at(decimals);
    const double size = std::abs(number);
    const double scaled = size * static_cast<double>(scale);
    if (!(scaled < 1e15))
        return *this << QString::number(number, 'f', decimals);
    auto units = static_cast<qint64>(scaled);
    const double half = static_cast<double>(units) + 0.5;
    // If the product was rounded to a half, only the exact one tells on which side it lies.
    units +=
        (scaled == half ? std::fma(size, static_cast<double>(scale), -half) >= 0 : scaled > half)
            ? 1
            : 0;
    if (number < 0)
        *this << '-';
    auto whole = static_cast<qint64>(size);
    whole += units == (whole + 1) * scale ? 1 : 0;
    *this << whole << '.';
    const qint64 millionths = (units - whole * scale) * kScales.at(6 - decimals);
    writeDigits(writeDigits(extend(7), millionths / 1000), millionths % 1000);
    size_ -= 7 - decimals;
    return *this;
}

Utf8Text& Utf8Text::addHex(std::span<const std::uint8_t> bytes) {
    constexpr std::string_view kDigits = "0123456789ABCDEF";
    if (bytes.empty())
        return *this;
    char* out = extend(3 * std::ssize(bytes));
    for (const unsigned byte : bytes) {
        *out++ = kDigits[byte >> 4U];
        *out++ = kDigits[byte & 0x0FU];
        *out++ = ' ';
    }
    --size_;
    return *this;
}

void Utf8Text::padRight(qsizetype start, qsizetype width) {
    const qsizetype count = lackingWidth(start, width);
    std::memset(extend(width), ' ', width);
    size_ -= width - count;
}

void Utf8Text::padLeft(qsizetype start, qsizetype width) {
    const qsizetype count = lackingWidth(start, width);
    if (count == 0)
        return;
    const qsizetype length = size_ - start;
    char* text = extend(count) - length;
    std::memmove(text + count, text, length);
    std::memset(text, ' ', count);
}

void Utf8Text::grow(qsizetype size) {
    storage_.resize(std::max(size, 2 * storage_.size()));
}

/// Counts as QString does, where a character of four bytes takes two places.
qsizetype Utf8Text::lackingWidth(qsizetype start, qsizetype width) const {
    const std::string_view text = view().substr(start);
    const qsizetype length = lastWideAt_ < start
                                 ? std::ssize(text)
                                 : QString::fromUtf8(text.data(), std::ssize(text)).size();
    return std::max<qsizetype>(width - length, 0);
}

} // namespace fivepin

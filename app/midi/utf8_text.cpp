#include "utf8_text.h"

#include <array>
#include <charconv>
#include <cmath>

namespace fivepin {

Phrase::Phrase(const QString& pattern) {
    qsizetype start = 0;
    for (qsizetype at = 0; at + 1 < pattern.size(); ++at) {
        if (pattern[at] != u'%' || pattern[at + 1].digitValue() < 1)
            continue;
        pieces_.push_back(
            {pattern.sliced(start, at - start).toStdString(), pattern[at + 1].digitValue()});
        start = at + 2;
    }
    if (start < pattern.size())
        pieces_.push_back({pattern.sliced(start).toStdString()});
}

Utf8Text& Utf8Text::operator<<(const QString& text) {
    const QByteArray bytes = text.toUtf8();
    return *this << std::string_view(bytes.constData(), bytes.size());
}

Utf8Text& Utf8Text::operator<<(qint64 number) {
    constexpr qsizetype kMostDigits = 20;
    char* start = extend(kMostDigits);
    size_ = std::to_chars(start, start + kMostDigits, number).ptr - storage_.data();
    return *this;
}

Utf8Text& Utf8Text::addFixed(double number, int decimals) {
    constexpr std::array<qint64, 7> kScales{1, 10, 100, 1000, 10'000, 100'000, 1'000'000};
    const qint64 scale = kScales.at(decimals);
    const double size = std::abs(number);
    const double scaled = size * static_cast<double>(scale);
    if (!(scaled < 1e15))
        return *this << QString::number(number, 'f', decimals);
    auto units = static_cast<qint64>(scaled);
    // The product was rounded, and only the exact one tells on which side of a half it lies.
    if (std::fma(size, static_cast<double>(scale), -(static_cast<double>(units) + 0.5)) >= 0)
        ++units;
    if (number < 0)
        *this << '-';
    *this << units / scale << '.';
    char* digits = extend(decimals);
    for (int place = decimals - 1; place >= 0; --place, units /= 10)
        digits[place] = static_cast<char>('0' + units % 10);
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
    std::memset(extend(count), ' ', count);
}

void Utf8Text::padLeft(qsizetype start, qsizetype width) {
    const qsizetype count = lackingWidth(start, width);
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
    unsigned allBits = 0;
    for (const char byte : text)
        allBits |= static_cast<std::uint8_t>(byte);
    const qsizetype length =
        allBits < 0x80 ? std::ssize(text) : QString::fromUtf8(text.data(), std::ssize(text)).size();
    return std::max<qsizetype>(width - length, 0);
}

} // namespace fivepin

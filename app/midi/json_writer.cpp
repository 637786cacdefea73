#include "json_writer.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace fivepin {
namespace {

bool needsEscaping(char byte) {
    return static_cast<std::uint8_t>(byte) < 0x20 || byte == '"' || byte == '\\';
}

QByteArray jsonOfValue(const QJsonValue& value) {
    const QByteArray list = QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact);
    return list.sliced(1, list.size() - 2);
}

} // namespace

void JsonWriter::add(std::string_view key, double number) {
    if (!(std::abs(number) < 1e15))
        return add(key, QJsonValue(number));
    if (const auto whole = static_cast<qint64>(number); static_cast<double>(whole) == number)
        return add(key, whole);
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    begin(key) << std::string_view(digits.data(), end - digits.data());
}

void JsonWriter::add(std::string_view key, std::chrono::microseconds time) {
    const double seconds = std::chrono::duration<double>(time).count();
    // Outside this range, the shortest form is not just the six decimals without their last zeros.
    if (seconds < 0.001 || seconds >= 1e8)
        return add(key, seconds);
    const std::string_view written = begin(key).addFixed(seconds, 6).view();
    const std::size_t last = written.find_last_not_of('0');
    members_.truncate(static_cast<qsizetype>(written[last] == '.' ? last : last + 1));
}

void JsonWriter::add(std::string_view key, const QJsonValue& value) {
    const QByteArray json = jsonOfValue(value);
    begin(key) << std::string_view(json.constData(), json.size());
}

void JsonWriter::escapeFrom(qsizetype start) {
    const std::string_view text = members_.view().substr(start);
    std::uint8_t any = 0; // With no early exit, the compiler tests many bytes at once.
    for (const char byte : text)
        any |= static_cast<std::uint8_t>(needsEscaping(byte));
    if (any == 0)
        return;
    const QByteArray quoted = jsonOfValue(QString::fromUtf8(text.data(), std::ssize(text)));
    members_.truncate(start);
    members_ << std::string_view(quoted.constData() + 1, quoted.size() - 2);
}

/// Lines have few shapes, so each is sorted once.
const JsonWriter::Order& JsonWriter::alphabeticalOrder() const {
    thread_local std::array<std::pair<std::uint64_t, Order>, 256> known{};
    auto& [shape, order] = known[shape_ * 0x9E3779B97F4A7C15U >> 56U];
    if (std::exchange(shape, shape_) != shape_) {
        const std::span indices = std::span(order).first(count_);
        std::iota(indices.begin(), indices.end(), std::uint8_t{0});
        std::sort(indices.begin(), indices.end(), [this](std::uint8_t one, std::uint8_t other) {
            return std::strcmp(added_[one].key, added_[other].key) < 0;
        });
    }
    return order;
}

void JsonWriter::writeTo(Utf8Text& out) {
    constexpr std::string_view kSlack = "                                ";

    const qsizetype end = members_.size();
    const char* text = members_.addBytes(kSlack).view().data();
    out << '{';
    for (const std::size_t index : std::span(alphabeticalOrder()).first(count_)) {
        const qsizetype start = added_[index].start;
        const qsizetype size = (index + 1 < count_ ? added_[index + 1].start : end) - start;
        const qsizetype after = out.size() + size;
        if (size <= std::ssize(kSlack)) // A copy of a fixed size is quicker.
            out.addBytes({text + start, kSlack.size()});
        else
            out.addBytes({text + start, static_cast<std::size_t>(size)});
        out.truncate(after);
        out << ',';
    }
    members_.truncate(end);
    out.truncate(out.size() - (count_ == 0 ? 0 : 1));
    out << '}';
}

} // namespace fivepin

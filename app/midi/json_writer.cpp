#include "json_writer.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <algorithm>
#include <charconv>
#include <cmath>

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
    if (std::ranges::count_if(text, needsEscaping) == 0)
        return;
    const QByteArray quoted = jsonOfValue(QString::fromUtf8(text.data(), std::ssize(text)));
    members_.truncate(start);
    members_ << std::string_view(quoted.constData() + 1, quoted.size() - 2);
}

void JsonWriter::writeTo(Utf8Text& out) {
    if (!order_.isEmpty())
        order_.back().end = members_.size();
    std::sort(order_.begin(), order_.end(), [](const Member& one, const Member& other) {
        return *one.key != *other.key ? *one.key < *other.key : std::strcmp(one.key, other.key) < 0;
    });
    out << '{';
    for (const Member& member : order_)
        out << members_.view().substr(member.start, member.end - member.start) << ',';
    out.truncate(out.size() - (order_.isEmpty() ? 0 : 1));
    out << '}';
}

} // namespace fivepin

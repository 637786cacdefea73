#pragma once

#include "utf8_text.h"

#include <QJsonValue>

#include <array>
#include <chrono>

namespace fivepin {

/// Writes one JSON object exactly as QJsonDocument's compact form does, in a fraction of the time.
/// A key must be a literal that needs no escaping, and may be given only once.
class JsonWriter {
public:
    void add(std::string_view key, qint64 number) { begin(key) << number; }
    void add(std::string_view key, int number) { begin(key) << number; }
    void add(std::string_view key, double number);
    /// In seconds.
    void add(std::string_view key, std::chrono::microseconds time);
    void add(std::string_view key, bool flag) { begin(key) << (flag ? "true" : "false"); }
    /// For a literal that needs no escaping.
    void add(std::string_view key, const char* word) { begin(key) << '"' << word << '"'; }
    void add(std::string_view key, const QString& text) {
        addText(key, [&](Utf8Text& out) { out << text; });
    }
    void add(std::string_view key, const QJsonValue& value);
    void addHex(std::string_view key, std::span<const std::uint8_t> bytes) {
        (begin(key) << '"').addHex(bytes) << '"';
    }
    void addText(std::string_view key, const std::invocable<Utf8Text&> auto& write) {
        const qsizetype start = (begin(key) << '"').size();
        write(members_);
        escapeFrom(start);
        members_ << '"';
    }

    /// The keys come out in alphabetical order.
    void writeTo(Utf8Text& out);

private:
    struct Member {
        const char* key;
        qsizetype start;
        qsizetype end;
    };

    Utf8Text& begin(std::string_view key) {
        if (!order_.isEmpty())
            order_.back().end = members_.size();
        order_.push_back({key.data(), members_.size(), 0});
        return members_ << '"' << key << "\":";
    }
    void escapeFrom(qsizetype start);

    Utf8Text members_;
    QVarLengthArray<Member, 16> order_;
};

} // namespace fivepin

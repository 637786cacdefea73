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
    Q_ALWAYS_INLINE void add(std::string_view key, qint64 number) { begin(key) << number; }
    Q_ALWAYS_INLINE void add(std::string_view key, int number) { begin(key) << number; }
    void add(std::string_view key, double number);
    /// In seconds.
    void add(std::string_view key, std::chrono::microseconds time);
    void add(std::string_view key, bool flag) { begin(key) << (flag ? "true" : "false"); }
    /// For a literal that needs no escaping.
    Q_ALWAYS_INLINE void add(std::string_view key, const char* word) {
        (begin(key) << '"').addBytes(word) << '"';
    }
    void add(std::string_view key, const QString& text) {
        addText(key, [&](Utf8Text& out) { out << text; });
    }
    void add(std::string_view key, const QJsonValue& value);
    Q_ALWAYS_INLINE void addHex(std::string_view key, std::span<const std::uint8_t> bytes) {
        (begin(key) << '"').addHex(bytes) << '"';
    }
    Q_ALWAYS_INLINE void addText(std::string_view key,
                                 const std::invocable<Utf8Text&> auto& write) {
        const qsizetype start = (begin(key) << '"').size();
        write(members_);
        escapeFrom(start);
        members_ << '"';
    }

    /// The keys come out in alphabetical order.
    void writeTo(Utf8Text& out);

private:
    static constexpr std::size_t kMostMembers = 32;

    using Order = std::array<std::uint8_t, kMostMembers>;
    struct Member {

        const char* key;
        qsizetype start;
    };

    Q_ALWAYS_INLINE static std::uint64_t hashOf(std::string_view key) {
        std::array<std::uint64_t, 3> words{};
        std::memcpy(words.data(), key.data(), std::min(key.size(), sizeof words));
        return words[0] + 3 * words[1] + 5 * words[2];
    }
    /// Inlined, the key is copied as a constant.
    Q_ALWAYS_INLINE Utf8Text& begin(std::string_view key) {
        shape_ = shape_ * 0x9E3779B97F4A7C15U + hashOf(key);
        added_.at(count_++) = {key.data(), members_.size()};
        return (members_ << '"').addBytes(key).addBytes("\":");
    }
    void escapeFrom(qsizetype start);
    const Order& alphabeticalOrder() const;

    Utf8Text members_;
    std::array<Member, kMostMembers> added_; // NOLINT(*-member-init): only count_ of them are read.
    std::size_t count_ = 0;
    std::uint64_t shape_ = 1; ///< A hash of the keys, in the order given.
};

} // namespace fivepin

#pragma once

#include "naming_options.h"
#include "recording.h"

#include <QFlags>
#include <QHash>

#include <set>

#include <bitset>

namespace fivepin::monitor {

/// The kinds of row that can be hidden. Faults and losses have none, so no choice of types hides
/// trouble.
enum class RowType : std::uint16_t {
    Notes = 1U << 0U,
    Controllers = 1U << 1U,
    Programs = 1U << 2U,
    Bend = 1U << 3U,
    Pressure = 1U << 4U,
    SysEx = 1U << 5U,
    System = 1U << 6U,
    Clock = 1U << 7U,
    ActiveSensing = 1U << 8U,
    Incoming = 1U << 9U,
    Outgoing = 1U << 10U,
    TimeCode = 1U << 11U,
};
Q_DECLARE_FLAGS(RowTypes, RowType)
Q_DECLARE_OPERATORS_FOR_FLAGS(RowTypes)

/// Numbers of notes, controllers, programs and parameters, as the log writes them.
class NumberSet {
public:
    /// Reads "7", "60-72", "1, 7, 4Ah" or "C2-B3". Throws Error.
    static NumberSet parse(const QString& text, const midi::Notation& notation);

    bool isEmpty() const { return ranges_.empty(); }
    bool contains(int number) const;
    bool operator==(const NumberSet& other) const = default;

private:
    std::vector<std::pair<int, int>> ranges_;
};

struct Filter {
    /// Looked for in the source, the port, the meaning and the bytes, in any letter case.
    QString text{};
    /// Rows without a channel stay.
    std::optional<Channel> channel{};
    /// Of whole messages, only those with one of these numbers stay.
    NumberSet numbers{};
    RowTypes hidden = RowType::Clock | RowType::ActiveSensing;
    std::set<midi::PortId> hiddenPorts{};
    /// Otherwise a message has one row: the first of its events that the filter lets through.
    bool showsEveryCopy = false;

    bool showsStream(midi::StreamId stream) const;
    bool operator==(const Filter& other) const = default;
};

/// Looks for text in many events. Making a row's text is slow, and most come again and again.
class TextSearch {
public:
    TextSearch() = default;
    TextSearch(QString text, NamingOptions namingOptions);

    const QString& text() const { return text_; }
    bool finds(const Recording& recording, EventNumber number);

private:
    struct PortFacts {
        midi::Naming naming;
        bool nameMatches;
    };
    /// By second data byte, which keeps the table small enough for the processor's cache.
    struct Verdicts {
        std::bitset<128> known;
        std::bitset<128> found;
    };
    using TextKey = std::pair<quint64, quint64>;
    struct CachedVerdicts {
        TextKey key;
        Verdicts verdicts;
    };
    struct HexByte {
        std::uint8_t mask = 0;
        std::uint8_t bits = 0;
    };
    using HexPattern = std::vector<HexByte>;

    const PortFacts& factsOf(const Recording& recording, midi::PortId port);
    bool isInHex(midi::Bytes bytes) const;
    bool isInSource(const Recording& recording, midi::Source source);

    QString text_;
    std::vector<HexPattern> hex_; ///< The ways in which the text could be part of some hex.
    NamingOptions namingOptions_;
    std::vector<std::optional<PortFacts>> ports_;
    std::map<midi::Source, bool> sources_;
    QHash<TextKey, Verdicts> verdicts_;
    /// Copies of some, each in the one place that its key gives: quicker to look in than the hash.
    std::vector<CachedVerdicts> cache_;
    QHash<std::pair<int, QByteArray>, std::optional<bool>> dataVerdicts_;
};

/// Applies a filter to many events.
class Matcher {
public:
    Matcher() = default;
    Matcher(Filter filter, const NamingOptions& namingOptions);

    const Filter& filter() const { return filter_; }
    bool shows(const Recording& recording, EventNumber number);

private:
    bool hasNumber(const Record& record) const;

    Filter filter_;
    int firstProgram_ = 1;
    TextSearch search_;
};

} // namespace fivepin::monitor

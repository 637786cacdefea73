#pragma once

#include "engine/news.h"

#include <QFlags>
#include <QHash>

namespace fivepin::ui {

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
};
Q_DECLARE_FLAGS(RowTypes, RowType)
Q_DECLARE_OPERATORS_FOR_FLAGS(RowTypes)

struct LogFilter {
    /// Looked for in the port, the meaning and the bytes, in any letter case.
    QString text;
    /// Rows without a channel stay.
    std::optional<Channel> channel;
    RowTypes hidden = RowType::Clock | RowType::ActiveSensing;
};

/// Applies a filter to many events.
class LogMatcher {
public:
    explicit LogMatcher(LogFilter filter = {}) : filter_(std::move(filter)) {}

    bool shows(const midi::Event& event, const engine::PortNames& names);

private:
    bool mentionsText(const midi::Event& event);

    LogFilter filter_;
    /// Making a row's text is slow, and most messages come again and again.
    QHash<std::uint32_t, bool> verdicts_;
};

} // namespace fivepin::ui

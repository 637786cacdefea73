#pragma once

#include "monitor_model.h"
#include "ui/monitor/monitor_settings.h"

#include <QFont>

namespace fivepin::ui {

enum class Column : std::uint8_t { Time, From, To, ChannelNumber, Title, Detail, Hex };
constexpr std::array kLogColumns{Column::Time,  Column::From,   Column::To, Column::ChannelNumber,
                                 Column::Title, Column::Detail, Column::Hex};

QString headingOf(Column column, TimeMode time);
QString cellText(const MonitorModel& model, Row row, Column column, TimeMode time);
/// "14:03:07.412". Empty where the traffic has no known start.
QString wallClockText(const monitor::Recording& recording, midi::Timestamp time);

/// Where the log's columns are, and in which fonts.
class LogColumns {
public:
    /// Where the width is too little for all columns, the meaning comes first and is never cut
    /// short; the rest is then reached by scrolling sideways.
    void arrange(int textSize, int width, TimeMode time);
    /// Makes room for a title and a meaning.
    void makeRoom(const QString& title, const QString& detail);

    bool isNarrow() const { return narrow_; }
    int rowHeight() const { return text.pixelSize() * 7 / 4; }
    int totalWidth() const { return total_; }
    /// Without its margins, in a row whose top is at `y`.
    QRect cell(Column column, int y) const;
    std::optional<Column> columnAt(int x) const;

    QFont text;
    QFont strong;
    QFont code;

private:
    int& widthOf(Column column) { return widths_.at(static_cast<std::size_t>(column)); }
    int margin() const { return text.pixelSize() / 2; }
    void place();

    bool narrow_ = false;
    std::array<int, kLogColumns.size()> widths_{};
    std::array<int, kLogColumns.size()> lefts_{};
    int total_ = 0;
};

} // namespace fivepin::ui

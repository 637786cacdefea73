#include "log_columns.h"

#include "destinations.h"
#include "midi/describe.h"
#include "midi/hex.h"
#include "ui/look/theme.h"

#include <QFontMetrics>

#include <numeric>

namespace fivepin::ui {
namespace {

constexpr std::size_t kBytesInCell = 32;

QString timeText(const MonitorModel& model, Row row, TimeMode mode) {
    const monitor::Recording& recording = model.recording();
    const midi::Timestamp time = recording.history.record(model.rows()[row]).time;
    if (mode == TimeMode::WallClock)
        return wallClockText(recording, time);
    if (mode == TimeMode::SinceStart)
        return midi::secondsText(time);
    const midi::Timestamp delta =
        time - recording.history.record(model.rows()[std::max<Row>(row - 1, 0)]).time;
    return (delta.count() < 0 ? "" : "+") + midi::secondsText(delta);
}

} // namespace

QString headingOf(Column column, TimeMode time) {
    if (column == Column::Time)
        return QStringList{Text::tr("Time"), Text::tr("Clock"), Text::tr("Delta")}.at(
            static_cast<int>(time));
    return QStringList{Text::tr("From"),    Text::tr("To"),      Text::tr("Ch"),
                       Text::tr("Message"), Text::tr("Meaning"), Text::tr("Bytes")}
        .at(static_cast<int>(column) - 1);
}

QString cellText(const MonitorModel& model, Row row, Column column, TimeMode time) {
    const midi::Event event = model.eventAt(row);
    switch (column) {
    case Column::Time: return timeText(model, row, time);
    case Column::From: return fromText(model, model.rows()[row]);
    case Column::To: return toText(model, model.rows()[row]);
    case Column::ChannelNumber:
        return event.hasChannel() ? QString::number(event.message.channel().number()) : QString();
    case Column::Title: return midi::columnTitleOf(event, model.namingFor(event.port));
    case Column::Detail: return midi::detailOf(event, model.namingFor(event.port));
    default: return midi::toShortHex(event.bytes(), kBytesInCell);
    }
}

QString wallClockText(const monitor::Recording& recording, midi::Timestamp time) {
    return recording.start.addMSecs(std::chrono::floor<std::chrono::milliseconds>(time).count())
        .toString("HH:mm:ss.zzz");
}

void LogColumns::arrange(int textSize, int width, TimeMode time) {
    text = textFont(textSize);
    strong = textFont(textSize, QFont::DemiBold);
    code = codeFont(textSize);
    const int digit = QFontMetrics(code).horizontalAdvance(u'0') + 1;
    widthOf(Column::Time) = (time == TimeMode::WallClock ? 12 : 10) * digit + 2 * margin();
    widthOf(Column::From) = widthOf(Column::To) = 6 * textSize;
    widthOf(Column::ChannelNumber) = 3 * textSize;
    widthOf(Column::Title) =
        QFontMetrics(strong).horizontalAdvance(Text::tr("Channel Pressure")) + 3 * margin();
    widthOf(Column::Detail) = 13 * textSize;
    widthOf(Column::Hex) = 8 * digit + 2 * margin();

    const int spare = width - std::reduce(widths_.begin(), widths_.end());
    narrow_ = spare < 0;
    if (narrow_) {
        widthOf(Column::Title) = widthOf(Column::Detail) = 5 * textSize;
        widthOf(Column::From) = widthOf(Column::To) = 14 * textSize;
        widthOf(Column::Hex) = 3 * static_cast<int>(kBytesInCell) * digit;
    } else {
        widthOf(Column::From) += spare / 5;
        widthOf(Column::To) += spare / 3;
        widthOf(Column::Hex) += spare / 10;
        widthOf(Column::Detail) += spare - spare / 5 - spare / 3 - spare / 10;
    }
    place();
}

void LogColumns::makeRoom(const QString& title, const QString& detail) {
    const auto widen = [this](Column column, const QFont& font, const QString& words) {
        widthOf(column) =
            std::max(widthOf(column), QFontMetrics(font).horizontalAdvance(words) + 3 * margin());
    };
    widen(Column::Title, strong, title);
    widen(Column::Detail, text, detail);
    place();
}

void LogColumns::place() {
    constexpr std::array kMeaningFirst{
        Column::ChannelNumber, Column::Title, Column::Detail, Column::Time,
        Column::From,          Column::To,    Column::Hex};
    total_ = 0;
    for (const Column column : narrow_ ? kMeaningFirst : kLogColumns)
        lefts_.at(static_cast<std::size_t>(column)) =
            std::exchange(total_, total_ + widthOf(column));
}

QRect LogColumns::cell(Column column, int y) const {
    const auto index = static_cast<std::size_t>(column);
    return {lefts_.at(index) + margin(), y, widths_.at(index) - 2 * margin(), rowHeight()};
}

std::optional<Column> LogColumns::columnAt(int x) const {
    const auto* found = std::ranges::find_if(
        kLogColumns, [&](Column column) { return cell(column, 0).contains(x, 0); });
    return found == kLogColumns.end() ? std::nullopt : std::optional(*found);
}

} // namespace fivepin::ui

#include "log_model.h"

#include "midi/describe.h"
#include "midi/hex.h"
#include "midi/text.h"
#include "ui/look/parts.h"

#include <algorithm>

namespace fivepin::ui {
namespace {

constexpr std::size_t kBytesInCell = 32;
constexpr std::size_t kBytesInToolTip = 512;

} // namespace

void LogModel::append(const std::vector<midi::Event>& events, const engine::PortNames& names) {
    names_ = names;
    for (const midi::Event& event : events) {
        events_.push_back(event);
        bytes_ += event.data.size();
    }
    dropOldest();
    if (!paused_)
        showWaiting();
}

void LogModel::setFilter(const LogFilter& filter) {
    beginResetModel();
    matcher_ = LogMatcher(filter);
    rows_.clear();
    for (qint64 number = first_; number < filtered_; ++number) {
        if (matcher_.shows(events_[number - first_], names_))
            rows_.push_back(number);
    }
    endResetModel();
}

void LogModel::setPaused(bool paused) {
    paused_ = paused;
    if (!paused)
        showWaiting();
}

void LogModel::clear() {
    beginResetModel();
    events_.clear();
    rows_.clear();
    first_ = filtered_ = bytes_ = 0;
    endResetModel();
}

LogModel::Counts LogModel::counts() const {
    return {.kept = std::ssize(events_),
            .hidden = filtered_ - first_ - std::ssize(rows_),
            .waiting = end() - filtered_,
            .dropped = first_};
}

void LogModel::showWaiting() {
    std::vector<qint64> shown;
    for (; filtered_ < end(); ++filtered_) {
        if (matcher_.shows(events_[filtered_ - first_], names_))
            shown.push_back(filtered_);
    }
    if (shown.empty())
        return;
    beginInsertRows({}, rowCount(), rowCount() + static_cast<int>(shown.size()) - 1);
    rows_.insert(rows_.end(), shown.begin(), shown.end());
    endInsertRows();
}

void LogModel::dropOldest() {
    if (std::ssize(events_) <= maxEvents_ && bytes_ <= kMaxBytes)
        return;
    // A tenth at a time, since removing rows is slow however few they are.
    qint64 count = 0;
    while (std::ssize(events_) - count > maxEvents_ / 10 * 9 || bytes_ > kMaxBytes / 10 * 9)
        bytes_ -= events_[count++].data.size();

    const auto kept = std::ranges::lower_bound(rows_, first_ + count);
    if (kept != rows_.begin()) {
        beginRemoveRows({}, 0, static_cast<int>(kept - rows_.begin()) - 1);
        rows_.erase(rows_.begin(), kept);
        endRemoveRows();
    }
    events_.erase(events_.begin(), events_.begin() + count);
    first_ += count;
    filtered_ = std::max(filtered_, first_);
}

int LogModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int LogModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant LogModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid())
        return {};
    const midi::Event& event = eventAt(index.row());
    const auto column = static_cast<Column>(index.column());
    if (role == Qt::DisplayRole)
        return cellText(event, column);
    if (role != Qt::ToolTipRole)
        return {};
    if (column == Port) {
        const bool in = event.direction == midi::Direction::In;
        return asToolTip((in ? tr("From %1") : tr("To %1")).arg(cellText(event, Port)));
    }
    if (column == Hex && event.runningStatus)
        return tr("Under running status: the first byte was not on the wire");
    if (column == Hex && event.bytes().size() > 3)
        return asToolTip(midi::toShortHex(event.bytes(), kBytesInToolTip));
    return column == Detail && !event.isComplete() ? asToolTip(midi::detailOf(event)) : QVariant();
}

QString LogModel::cellText(const midi::Event& event, Column column) const {
    switch (column) {
    case Time: return midi::secondsText(event.time);
    case Port: return printable(names_.value(event.port));
    case ChannelNumber:
        return event.hasChannel() ? QString::number(event.message.channel().number()) : QString();
    case Title: return midi::titleOf(event);
    case Detail: return midi::detailOf(event);
    default: return midi::toShortHex(event.bytes(), kBytesInCell);
    }
}

QVariant LogModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || section < 0 || section >= ColumnCount)
        return {};
    if (role == Qt::TextAlignmentRole) {
        const Qt::Alignment across = section == Time            ? Qt::AlignRight
                                     : section == ChannelNumber ? Qt::AlignHCenter
                                                                : Qt::AlignLeft;
        return (across | Qt::AlignVCenter).toInt();
    }
    if (role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Time"), tr("Port"), tr("Ch"), tr("Message"), tr("Meaning"), tr("Bytes")}
        .at(section);
}

} // namespace fivepin::ui

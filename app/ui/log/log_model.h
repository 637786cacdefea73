#pragma once

#include "log_filter.h"

#include <QAbstractTableModel>

#include <deque>

namespace fivepin::ui {

/// The events so far, and which of them are rows. Filtering and pausing discard nothing, and text
/// is made only for the rows that are asked for.
class LogModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column : std::uint8_t { Time, Port, ChannelNumber, Title, Detail, Hex, ColumnCount };

    /// Beyond either limit the oldest events make way, and are counted.
    static constexpr qint64 kMaxEvents = 1'000'000;
    static constexpr qint64 kMaxBytes = qint64{256} << 20;

    struct Counts {
        qint64 kept;
        qint64 hidden;  ///< By the filter.
        qint64 waiting; ///< For the end of the pause.
        qint64 dropped;
    };

    explicit LogModel(QObject* parent = nullptr, qint64 maxEvents = kMaxEvents)
        : QAbstractTableModel(parent), maxEvents_(maxEvents) {}

    void append(const std::vector<midi::Event>& events, const engine::PortNames& names);
    void setFilter(const LogFilter& filter);
    void setPaused(bool paused);
    void clear();

    Counts counts() const;
    const midi::Event& eventAt(int row) const { return events_.at(rows_.at(row) - first_); }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QString cellText(const midi::Event& event, Column column) const;
    void showWaiting();
    void dropOldest();
    qint64 end() const { return first_ + std::ssize(events_); }

    qint64 maxEvents_;
    engine::PortNames names_;
    LogMatcher matcher_;
    bool paused_ = false;
    qint64 bytes_ = 0;

    // Events are numbered from the last clear().
    std::deque<midi::Event> events_;
    qint64 first_ = 0;    ///< The oldest that is kept.
    qint64 filtered_ = 0; ///< The first that the filter has not seen.
    std::deque<qint64> rows_;
};

} // namespace fivepin::ui

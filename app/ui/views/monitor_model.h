#pragma once

#include "monitor/selection.h"

#include <QObject>
#include <QTimer>

namespace fivepin::ui {

using midi::EventNumber;
using monitor::Row;

/// What the monitor's views show: the live traffic or a file, its rows and the selection. Live
/// traffic is kept whatever is shown, filtered or paused.
class MonitorModel final : public QObject {
    Q_OBJECT

public:
    struct Counts {
        qint64 kept;
        qint64 hidden;  ///< By the filter.
        qint64 folded;  ///< Copies that share the row of their message.
        qint64 unseen;  ///< By the filter, which is still at work.
        qint64 waiting; ///< For the end of the pause.
        qint64 dropped;
    };

    /// `clock` gives the time as live events have it, which was zero at `start`.
    MonitorModel(std::function<midi::Timestamp()> clock, const QDateTime& start,
                 QObject* parent = nullptr);

    /// The views learn of them at showAppended().
    void append(const std::vector<midi::Event>& events, const midi::PortNames& names);
    void markLost(const std::vector<midi::LostCopy>& copies);
    void showAppended();
    /// See Diagnostics::exempt().
    void exempt(midi::PortId port) { live_.diagnostics.exempt(port); }
    /// Shows this in place of the live traffic; null goes back to that.
    void showFile(std::shared_ptr<monitor::Recording> file);
    void setFilter(const monitor::Filter& filter);
    void setNamingOptions(const monitor::NamingOptions& namingOptions);
    void setPaused(bool paused);
    void setLimit(qint64 events);
    void clear();

    bool isLive() const { return !file_; }
    bool isPaused() const { return isLive() && pause_.has_value(); }
    const monitor::Recording& recording() const { return file_ ? *file_ : live_; }
    const monitor::Rows& rows() const { return rows_; }
    const monitor::NamingOptions& namingOptions() const { return namingOptions_; }
    Counts counts() const;
    qint64 limit() const { return live_.history.limit(); }
    /// The present, which stands still in a pause and at the end of a file.
    midi::Timestamp now() const;

    midi::Event eventAt(Row row) const { return recording().history.event(rows_[row]); }
    QString portName(midi::PortId port) const { return recording().names.value(port); }
    midi::Naming namingFor(midi::PortId port) const {
        return namingOptions_.namingFor(portName(port));
    }

    const monitor::Selection& selection() const { return selection_; }
    void setSelection(const monitor::Selection& selection);
    /// Selects one event, or the row that it is folded into, and has the views scroll to it.
    void select(EventNumber number);
    /// The current event of the selection, if it is still kept.
    std::optional<EventNumber> current() const;
    /// Filters all that is left to filter, however long it takes.
    void finishFiltering();

signals:
    /// The rows, the state, the findings or their wording.
    void changed();
    /// Another recording is shown, so the old event numbers and scroll positions are void.
    void replaced();
    /// The naming options or the name of a port has changed.
    void reworded();
    void selectionChanged();
    void revealWanted(fivepin::midi::EventNumber number);

private:
    EventNumber visibleEnd() const;
    void refilter(const monitor::Filter& filter);
    void catchUp();
    void checkNotes();

    std::function<midi::Timestamp()> clock_;
    monitor::Recording live_;
    std::shared_ptr<monitor::Recording> file_;
    monitor::NamingOptions namingOptions_;
    monitor::Rows rows_;
    monitor::Selection selection_;
    struct Pause {
        EventNumber end;
        midi::Timestamp time;
    };
    std::optional<Pause> pause_;
    bool hasUnshown_ = false;
    QTimer filtering_;
    QTimer noteCheck_;
};

} // namespace fivepin::ui

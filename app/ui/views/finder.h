#pragma once

#include "monitor_model.h"

namespace fivepin::ui {

/// Finds the next row that contains a text. It searches in slices, and wraps at the ends.
class Finder final : public QObject {
    Q_OBJECT

public:
    enum class Way : std::int8_t { Forward = 1, Backward = -1 };

    Finder(MonitorModel& model, QObject* parent);

    /// Stays on the current row if it has the text, and else selects the next that does.
    void setText(const QString& text);
    void findNext(Way way);
    bool matches(EventNumber number);

signals:
    void textChanged();
    void notFound(const QString& text);

private:
    void start(Way way, bool skipCurrent);
    void search();

    MonitorModel& model_;
    monitor::TextSearch search_;
    QTimer searching_;
    Way way_ = Way::Forward;
    EventNumber next_ = 0;
    Row rowsLeft_ = 0;
};

} // namespace fivepin::ui

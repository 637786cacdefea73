#pragma once

#include "monitor_model.h"

#include <QListWidget>

namespace fivepin::ui {

/// The findings, each with its advice. Choosing one selects its row.
class FindingsView final : public QListWidget {
    Q_OBJECT

public:
    explicit FindingsView(MonitorModel& model);

signals:
    /// By a double click, or Enter.
    void logWanted();

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    MonitorModel& model_;
    qint64 revision_ = -1;
    QTimer timer_;
};

} // namespace fivepin::ui

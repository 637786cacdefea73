#pragma once

#include "monitor/state_summary.h"
#include "monitor_model.h"

#include <QAbstractScrollArea>

namespace fivepin::ui {

/// What each channel holds now. A click on a note selects the row at which it began.
class StateView final : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit StateView(MonitorModel& model);

    const std::vector<monitor::StateLine>& lines() const { return lines_; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void refresh();
    void arrange();
    int titleWidth() const { return std::clamp(width() / 3, 180, 340); }

    struct Place {
        QRect line;
        std::vector<QRect> items;
    };

    MonitorModel& model_;
    std::vector<monitor::StateLine> lines_;
    std::vector<Place> places_;
    QTimer timer_;
    bool frozen_ = false;
};

} // namespace fivepin::ui

#pragma once

#include "route_model.h"

#include <QTableView>

namespace fivepin::ui {

/// Paints a RouteModel. A click, Space or Enter makes or removes a route. A click on a route's
/// funnel, a right click and the arrow keys only make it the current one.
class RouteTable final : public QTableView {
    Q_OBJECT

public:
    explicit RouteTable(RouteModel& routes);

    /// The part of the cell that a click selects without changing it.
    QRect funnelRect(const QModelIndex& index) const;
    QSize minimumSizeHint() const override { return {320, 120}; }

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }
    void keyPressEvent(QKeyEvent* event) override;

private:
    RouteModel& routes_;
};

} // namespace fivepin::ui

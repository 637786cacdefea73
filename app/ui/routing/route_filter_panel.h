#pragma once

#include "route_model.h"
#include "toggle_grid.h"

namespace fivepin::ui {

/// Chooses the channels and the types of message that one route lets through.
class RouteFilterPanel final : public QWidget {
    Q_OBJECT

public:
    explicit RouteFilterPanel(RouteModel& routes);

    /// An invalid index shows advice.
    void setCell(const QModelIndex& index);

private:
    engine::RouteFilter filter() const;
    void pickChannels(const QBitArray& picked);
    void pickTypes(const QBitArray& picked);
    void refresh();

    RouteModel& routes_;
    QPersistentModelIndex cell_;
    ShortLabel* title_ = new ShortLabel;
    ToggleGrid* channels_;
    ToggleGrid* types_;
    QLabel* note_ = makeNote({});
};

} // namespace fivepin::ui

#pragma once

#include "route_table.h"
#include "setup_menu.h"

namespace fivepin::ui {

/// The table of routes, with the filter of the current one and the menu of set-ups.
class RoutingView final : public Panel {
    Q_OBJECT

public:
    RoutingView(session::Session& session, CatalogWatcher& watcher, MappingDocument& mapping);

    SetupMenu& setups() const { return *setups_; }

signals:
    void done();

protected:
    void showEvent(QShowEvent* event) override;

private:
    RouteModel* routes_;
    SetupMenu* setups_;
};

} // namespace fivepin::ui

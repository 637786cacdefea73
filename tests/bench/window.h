#pragma once

#include "ui/gestures.h"
#include "ui/views/monitor_model.h"
#include "ui/window/main_window.h"

#include <QPushButton>

namespace fivepin::bench {

/// The window as main() makes it, but where its log can be looked into.
struct Window {
    explicit Window(const engine::Setup& setup) {
        session.setSetup(setup);
        window.show();
    }

    ui::MonitorModel& model() const { return *found; }
    const monitor::History& history() const { return model().recording().history; }
    void click(const char* name) const { test::named<QPushButton>(window, name)->click(); }

    ui::SettingsFile settings{ui::SettingsFile::usualPath()};
    session::Session session;
    ui::CatalogWatcher watcher;
    ui::MainWindow window{session, watcher, settings};
    ui::MonitorModel* found = window.findChild<ui::MonitorModel*>();
};

} // namespace fivepin::bench

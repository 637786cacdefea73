#pragma once

#include "port_menu.h"
#include "session/session.h"

#include <QPushButton>

#include <set>

namespace fivepin::ui {

/// Shows the ports in use for one direction, each with an activity light, and opens their menu.
class PortPicker final : public QPushButton {
    Q_OBJECT

public:
    PortPicker(session::Session& session, midi::Direction direction, CatalogWatcher& watcher);

    bool isLit(midi::PortId port) const { return lit_.contains(port); }
    /// The ports and their states, in words.
    QString summary() const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void showPorts(const session::PortList& all);
    void showActivity(const session::Events& events);
    void paintLight(QPainter& painter, QPointF centre, const engine::PortStatus& port) const;
    void dim();

    midi::Direction direction_;
    PortMenu* menu_;
    std::vector<engine::PortStatus> ports_;
    std::set<midi::PortId> lit_;
    std::set<midi::PortId> litAgain_; ///< Since the dimmer last ran.
    QTimer dimmer_;
};

} // namespace fivepin::ui

#pragma once

#include "catalog_watcher.h"
#include "engine/port/port_status.h"
#include "engine/routing/setup.h"

#include <QMenu>

namespace fivepin::ui {

/// The ports of one direction, with a tick on each that is in use.
class PortMenu final : public QMenu {
    Q_OBJECT

public:
    PortMenu(midi::Direction direction, CatalogWatcher& watcher, QWidget* parent);

    void setPorts(const std::vector<engine::PortStatus>& ports);

signals:
    void wanted(const fivepin::ports::PortSpec& spec, bool wanted);
    void flagWanted(const fivepin::ports::PortSpec& port, fivepin::engine::PortFlag flag, bool on);

private:
    void rebuild();
    void addSpies();
    void addFlags();
    void addFlag(QMenu& menu, const engine::PortStatus& port, engine::PortFlag flag, bool on);
    void addPort(const ports::PortSpec& spec, const QString& name, const QString& note, bool used);
    void ask(const ports::PortSpec& start);

    midi::Direction direction_;
    CatalogWatcher& watcher_;
    QMenu* more_ = new QMenu(this); ///< Spies for inputs, and the pace for outputs.
    QMenu* fineFirst_ = new QMenu(tr("Read 14-bit values fine half first from"), this);
    QMenu* textAsMidi_ = new QMenu(tr("Read printed text as MIDI from"), this);
    std::vector<engine::PortStatus> ports_;
    std::vector<ports::PortSpec> dropped_; ///< Unticked here, and so still on offer.
};

/// Those of the catalog, and our own virtual port where a system can have one.
std::vector<ports::AvailablePort> portsOnOffer(const ports::Catalog& catalog);
/// "lost", or nothing for a port that is ready.
QString stateWord(engine::PortStatus::State state);

} // namespace fivepin::ui

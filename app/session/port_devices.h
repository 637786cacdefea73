#pragma once

#include "devices/library.h"
#include "engine/port/port_status.h"
#include "engine/routing/setup.h"
#include "file_worker.h"

namespace fivepin::session {

/// What an instrument has said of itself in an Identity Reply.
struct Identity {
    QString code; ///< The bytes of its maker, family and model, in hex.
    QString manufacturer;
};

/// The devices that a set-up names, read on another thread. A port's device is also that of the
/// other ports of the same hardware.
class PortDevices final : public QObject {
    Q_OBJECT

public:
    const devices::Library& library();

    /// Begins to read those that are new.
    void setChoices(const std::vector<engine::DeviceChoice>& choices);
    void setPorts(const std::vector<engine::PortStatus>& ports);
    /// For one that has been read already, before it is chosen.
    void provide(const QString& name, midi::SharedDevice device);
    /// Reads all again, since the library has changed.
    void reload();
    /// For starting: waits until all are read.
    void finishLoading() { files_.finish(); }

    /// Null for General MIDI, and while it is being read.
    midi::SharedDevice on(const ports::PortSpec& port) const;
    /// The port itself, and those in use that lead to the same hardware.
    engine::Setup::Specs sameHardware(const ports::PortSpec& port) const;
    engine::PortRoles roles() const;

    /// Takes any event, and keeps the last Identity Reply of each input.
    void observe(const midi::Event& event);
    std::optional<Identity> identityOf(const ports::PortSpec& port) const;

signals:
    /// on() gives something else for some port.
    void changed();
    void identified();
    void warning(const QString& text);

private:
    void load(const QString& name);
    void assign();

    std::optional<devices::Library> library_;
    std::vector<engine::DeviceChoice> choices_;
    std::vector<engine::PortStatus> ports_;
    std::map<QString, midi::SharedDevice> loaded_; ///< By the choice's name.
    std::vector<std::pair<ports::PortSpec, midi::SharedDevice>> assigned_;
    std::map<midi::PortId, Identity> identities_;
    FileWorker files_;
};

} // namespace fivepin::session

#pragma once

#include "ports/port.h"
#include "ports/port_spec.h"

#include <memory>
#include <vector>

namespace fivepin::ports {

/// Another program's port, or a device's.
struct SystemPortInfo {
    PortSpec::Kind api; ///< Alsa or Jack.
    QString name;       ///< "Client:Port", free of the numbers that change with a replug.
    QString address;    ///< What the system calls it just now.
    bool hardware = false;

    bool operator==(const SystemPortInfo& other) const = default;
};

/// A view of ALSA's sequencer or a JACK server, for what RtMidi does not tell: whether the system
/// is still there, and whether a connection really holds. Safe to use from any thread.
class MidiSystem {
public:
    MidiSystem() = default;
    virtual ~MidiSystem() = default;
    MidiSystem(const MidiSystem&) = delete;
    MidiSystem& operator=(const MidiSystem&) = delete;

    /// Null if that system cannot be reached.
    static std::shared_ptr<MidiSystem> get(PortSpec::Kind api);
    /// What to say when get() gave null.
    static Problem absence(PortSpec::Kind api);

    virtual bool alive() const = 0;
    /// The ports that we could receive from (In) or send to (Out), leaving out this process's own.
    virtual std::vector<SystemPortInfo> list(Direction direction) const = 0;
    /// Whether one of this process's ports is connected to `port`.
    virtual bool connected(const SystemPortInfo& port, Direction direction) const = 0;
};

} // namespace fivepin::ports

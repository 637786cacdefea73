#pragma once

#include "midi_system.h"

#include <jack/types.h>

#include <QStringList>

#include <atomic>
#include <mutex>

namespace fivepin::ports {

/// The process's one view of the JACK server.
///
/// Hold it for as long as you hold any JACK client. After a server has died, libjack frees every
/// client in the process when the next one is opened, so get() opens none until all have let go.
class JackSystem final : public MidiSystem {
public:
    /// Null if no server is running. Never starts one.
    static std::shared_ptr<JackSystem> get();
    explicit JackSystem(jack_client_t* client);
    ~JackSystem() override;

    bool alive() const override { return alive_; }
    std::vector<SystemPortInfo> list(Direction direction) const override;
    bool connected(const SystemPortInfo& port, Direction direction) const override;

    /// How many periods the server has run since this was opened.
    std::uint64_t cycles() const { return cycles_; }

    // JACK does not say which process a port belongs to, so ours are declared by their short names.
    void addOwnPort(const QString& name, Direction direction);
    void removeOwnPort(const QString& name, Direction direction);

private:
    bool isOwn(const QString& fullName, Direction direction) const;

    jack_client_t* client_;
    std::atomic<bool> alive_ = true;
    std::atomic<std::uint64_t> cycles_ = 0;
    mutable std::mutex mutex_;
    std::vector<std::pair<QString, Direction>> ownPorts_;
};

} // namespace fivepin::ports

#pragma once

#include "engine/routing/router.h"

#include <map>

namespace fivepin::engine {

/// Keeps the ports of a set-up open and moves messages between them. One thread uses it.
class PortManager final {
public:
    PortManager(PortFactory makePort, std::shared_ptr<WakeEvent> wakeEvent,
                ports::Clock::time_point epoch);

    /// Closes the ports that are no longer wanted, which releases their notes, and opens new ones.
    void apply(const Setup& setup);
    void setRules(mapping::RuleSet ruleSet) { router_.setRules(std::move(ruleSet)); }
    /// To every output.
    void send(const midi::Event& message, BytesPerSecond rate = {});
    /// See Engine::sendClock().
    void sendClock(Message message, std::optional<Tempo> tempo);
    void sendTo(const ports::PortSpec& port, const midi::Event& message);
    void command(const ports::PortSpec& board, ports::BoardCommand command);
    void panic();
    /// Drops every long backlog, and releases the notes on its output.
    void cancel();
    void closeAll(Ending ending);

    /// Deals with all that the ports have reported. Returns nothing if nothing has changed.
    std::optional<EngineUpdate> turn();
    /// How long the next turn can wait, unless the wake event rings.
    std::optional<std::chrono::milliseconds> timeout() const;

    /// Whether all that was sent has left or has been reported lost.
    bool isIdle() const;
    bool hasPorts() const { return !connections_.empty(); }

private:
    std::vector<PortStatus> wantedPorts() const;
    void openWanted();
    midi::PortId idFor(const PortStatus& port);

    PortFactory makePort_;
    std::shared_ptr<WakeEvent> wakeEvent_;
    ports::Clock::time_point epoch_;
    Setup setup_;
    EngineUpdate update_;
    std::list<Connection> connections_;
    Router router_{connections_, update_, epoch_};
    std::map<QString, midi::PortId> ids_;
    std::map<midi::PortId, Tempo> boardTempos_;
    qint64 backlogBytes_ = 0;
    bool behind_ = false;
    bool portsChanged_ = false;
};

} // namespace fivepin::engine

#pragma once

#include "engine/port/connection.h"
#include "loop_guard.h"
#include "mapping/rules/mapper.h"
#include "setup.h"

#include <list>

namespace fivepin::engine {

/// The ports that the rules name, and that are not among these.
QStringList missingPorts(const mapping::Mapping& mapping, const std::vector<PortStatus>& ports);

/// Takes what comes in through the rules to the outputs, and releases it there if its input fails.
class Router final : public Connection::Listener {
public:
    Router(std::list<Connection>& connections, EngineUpdate& update, ports::Clock::time_point epoch)
        : connections_(connections), update_(update), epoch_(epoch) {}

    /// A change releases all that was passed on.
    void setThru(Thru thru);
    void setRules(mapping::RuleSet ruleSet);
    /// For a message that goes out from the window.
    void observe(const midi::Event& message) { mapper_.observe(message); }
    /// For Panic, which silences the outputs itself.
    void forgetHeld();

    void onInput(Connection& from, const midi::Event& event) override;
    void onInputBroken(Connection& from) override;

    /// Call after each round of reading the inputs.
    void endTurn();
    /// Set only while messages are held back.
    std::optional<midi::Timestamp> deadline() const { return guard_.deadline(); }
    void passHeldBack() { pass(guard_.letGo()); }

private:
    void pass(const std::vector<midi::Event>& inputs);
    void pass(const Connection& from, const midi::Event& event);
    void deliver(const Connection& from, const mapping::Outputs& outputs);
    void breakLoop(const std::vector<midi::Event>& dropped);
    bool forwards(const Connection& from, const Connection& to, const QString& port) const;
    midi::Timestamp now() const;

    std::list<Connection>& connections_;
    EngineUpdate& update_;
    ports::Clock::time_point epoch_;
    Thru thru_ = Thru::Off;
    mapping::Mapper mapper_;
    LoopGuard guard_;
    bool hasRules_ = false;
    std::optional<midi::Timestamp> warnedAt_;
};

} // namespace fivepin::engine

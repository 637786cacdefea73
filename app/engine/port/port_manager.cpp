#include "port_manager.h"

#include <algorithm>

namespace fivepin::engine {
namespace {

using midi::Event;
using ports::PortSpec;

/// Whether the two stand for one opened port.
bool isSamePort(const PortStatus& one, const PortStatus& other) {
    return one.spec == other.spec && (one.spec.isDuplex() || one.input == other.input);
}

} // namespace

PortManager::PortManager(PortFactory makePort, std::shared_ptr<WakeEvent> wakeEvent,
                         ports::Clock::time_point epoch)
    : makePort_(std::move(makePort)), wakeEvent_(std::move(wakeEvent)), epoch_(epoch) {}

void PortManager::apply(const Setup& setup) {
    router_.setThru(setup.thru);
    setup_ = setup;
    const std::vector<PortStatus> wanted = wantedPorts();
    for (Connection& connection : connections_) {
        if (connection.isEnding())
            continue;
        const auto use = std::ranges::find_if(
            wanted, [&](const PortStatus& port) { return isSamePort(port, connection.status()); });
        if (use != wanted.end()) {
            connection.setUse(use->input, use->output);
        } else {
            router_.onInputBroken(connection);
            connection.end(Ending::ReleaseNotes);
        }
    }
    openWanted();
}

std::vector<PortStatus> PortManager::wantedPorts() const {
    std::vector<PortStatus> wanted;
    for (const bool input : {true, false}) {
        for (const PortSpec& spec : input ? setup_.inputs : setup_.outputs) {
            PortStatus port;
            port.spec = spec;
            port.name = spec.label();
            port.input = input;
            auto known = std::ranges::find_if(
                wanted, [&](const PortStatus& other) { return isSamePort(port, other); });
            if (known == wanted.end())
                known = wanted.insert(known, port);
            known->output = known->output || !input;
        }
    }
    return wanted;
}

/// A port that is still closing is opened again once it has finished.
void PortManager::openWanted() {
    for (PortStatus& port : wantedPorts()) {
        const auto isThis = [&](const Connection& known) {
            return isSamePort(port, known.status());
        };
        if (std::ranges::any_of(connections_, isThis))
            continue;
        port.id = idFor(port);
        update_.names.insert(port.id, port.name);
        connections_.emplace_back(port, makePort_, wakeEvent_, epoch_, update_, router_);
    }
    portsChanged_ = true;
}

midi::PortId PortManager::idFor(const PortStatus& port) {
    const QChar use = port.spec.isDuplex() ? u'=' : port.input ? u'<' : u'>';
    return ids_.try_emplace(use + port.spec.toString(), static_cast<midi::PortId>(ids_.size()))
        .first->second;
}

void PortManager::send(const Event& message, BytesPerSecond rate) {
    router_.observe(message);
    for (Connection& connection : connections_) {
        if (connection.takesOutput())
            connection.send(message, rate);
    }
}

void PortManager::sendClock(Message message, std::optional<Tempo> tempo) {
    using ports::BoardCommand;
    const Type type = message.type();
    for (Connection& connection : connections_) {
        const PortStatus& port = connection.status();
        if (!connection.takesOutput())
            continue;
        if (!tempo || !port.board || !message.isRealTime()) {
            connection.forward(Event::of(message));
            continue;
        }
        if (const auto told = boardTempos_.find(port.id);
            type != Type::Clock || told == boardTempos_.end() || told->second != tempo)
            connection.command(BoardCommand::setTempo(boardTempos_[port.id] = *tempo));
        if (type != Type::Clock)
            connection.command(type == Type::Start  ? BoardCommand::startClock()
                               : type == Type::Stop ? BoardCommand::stopClock()
                                                    : BoardCommand::continueClock());
    }
}

void PortManager::sendTo(const PortSpec& port, const Event& message) {
    for (Connection& connection : connections_) {
        if (connection.status().spec == port && connection.takesOutput())
            connection.send(message);
    }
}

void PortManager::command(const PortSpec& board, ports::BoardCommand command) {
    for (Connection& connection : connections_) {
        if (connection.status().spec == board && !connection.isEnding())
            connection.command(command);
    }
}

void PortManager::cancel() {
    for (Connection& connection : connections_) {
        if (connection.takesOutput() && !connection.isIdle())
            connection.silence(Silence::HeldNotes);
    }
}

void PortManager::panic() {
    router_.forgetHeld();
    for (Connection& connection : connections_) {
        if (connection.takesOutput())
            connection.silence(Silence::Everything);
    }
}

void PortManager::closeAll(Ending ending) {
    router_.passHeldBack();
    setup_ = {};
    for (Connection& connection : connections_) {
        if (!connection.isEnding())
            connection.end(ending);
    }
}

std::optional<EngineUpdate> PortManager::turn() {
    // All that was sent is logged first, so that an echo follows its message.
    for (Connection& connection : connections_)
        connection.collectReport();
    behind_ = false;
    for (Connection& connection : connections_)
        behind_ = !connection.collectInput() || behind_;
    router_.endTurn();
    if (connections_.remove_if([](const Connection& one) { return one.isFinished(); }) > 0)
        openWanted();
    const auto slowest = std::ranges::max_element(connections_, {}, &Connection::backlogBytes);
    const qint64 backlog = connections_.empty() ? 0 : slowest->backlogBytes();
    portsChanged_ = std::exchange(backlogBytes_, backlog) != backlog || portsChanged_;
    if (!std::exchange(portsChanged_, false) && update_.events.empty() && update_.changes.empty() &&
        update_.warnings.isEmpty() && update_.activity.isEmpty())
        return std::nullopt;

    EngineUpdate fresh;
    fresh.events = std::exchange(update_.events, {});
    fresh.changes = std::exchange(update_.changes, {});
    fresh.warnings = std::exchange(update_.warnings, {});
    fresh.activity = std::exchange(update_.activity, {});
    fresh.names = update_.names;
    fresh.lostBytes = update_.lostBytes;
    fresh.backlogBytes = backlog;
    fresh.backlogPort = backlog > 0 ? slowest->status().id : midi::PortId{};
    for (const Connection& connection : connections_) {
        if (!connection.isEnding())
            fresh.ports.push_back(connection.status());
    }
    return fresh;
}

std::optional<std::chrono::milliseconds> PortManager::timeout() const {
    using std::chrono::milliseconds;
    if (behind_)
        return milliseconds::zero();
    std::optional<midi::Timestamp> first = router_.deadline();
    for (const Connection& connection : connections_) {
        if (const auto deadline = connection.deadline(); deadline && (!first || deadline < first))
            first = deadline;
    }
    if (!first)
        return std::nullopt;
    return std::max(milliseconds::zero(),
                    std::chrono::ceil<milliseconds>(epoch_ + *first - ports::Clock::now()));
}

bool PortManager::isIdle() const {
    // A loss that is not in the log yet would make a failed send look like a good one.
    return std::ranges::all_of(connections_, [](const Connection& connection) {
        return connection.isIdle() && !connection.hasUnloggedLoss();
    });
}

} // namespace fivepin::engine

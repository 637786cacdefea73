#include "port_manager.h"

#include "ports/system/own_ports.h"

#include <algorithm>

namespace fivepin::engine {

namespace {

void applyFlags(const Setup& setup, PortStatus& port) {
    const auto isAmong = [&](const Setup::Specs& specs) {
        return std::ranges::count(specs, port.spec) > 0;
    };
    port.pace = isAmong(setup.fastOutputs) ? ports::Pace::Fast : ports::Pace::Din;
    port.inputOptions = {isAmong(setup.fineFirstInputs) ? midi::HalfOrder::FineFirst
                                                        : midi::HalfOrder::CoarseFirst,
                         isAmong(setup.textAsMidiInputs)};
}

} // namespace

void PortManager::setWanted(const Setup& setup) {
    ports::planVirtualPorts(setup.inputs, setup.outputs);
    roles_ = setup.roles;
    wanted_.clear();
    for (const bool input : {true, false}) {
        for (const ports::PortSpec& spec : input ? setup.inputs : setup.outputs) {
            const midi::PortId id = idOf(spec, input ? midi::Direction::In : midi::Direction::Out);
            auto port = std::ranges::find(wanted_, id, &PortStatus::id);
            if (port == wanted_.end()) {
                port = wanted_.emplace(port);
                port->id = id;
                port->spec = spec;
                port->name = spec.label();
                applyFlags(setup, *port);
            }
            (input ? port->input : port->output) = true;
        }
    }
    for (Connection& connection : connections_) {
        if (connection.isEnding())
            continue;
        const auto use = std::ranges::find(wanted_, connection.status().id, &PortStatus::id);
        if (use != wanted_.end()) {
            connection.setUse(use->input, use->output);
            connection.setPace(use->pace);
            connection.setInputOptions(use->inputOptions);
            giveRoles(connection);
        } else {
            listener_->onInputBroken(connection);
            connection.end(Ending::ReleaseNotes);
        }
    }
    openWanted();
}

void PortManager::giveRoles(Connection& connection) const {
    const auto own =
        std::ranges::find(roles_, connection.status().spec, &PortRoles::value_type::first);
    connection.setRoles(own != roles_.end() ? own->second : nullptr);
}

/// A port that is still closing is opened again once it has finished.
void PortManager::openWanted() {
    for (const PortStatus& port : wanted_) {
        if (find(port.id) == nullptr)
            giveRoles(connections_.emplace_back(port, makePort_, wakeEvent_, log_, *listener_));
    }
    changed_ = true;
}

void PortManager::closeAll(Ending ending) {
    wanted_.clear();
    for (Connection& connection : connections_) {
        if (!connection.isEnding())
            connection.end(ending);
    }
}

Connection* PortManager::find(midi::PortId id) {
    const auto found =
        std::ranges::find(connections_, id, [](const Connection& one) { return one.status().id; });
    return found == connections_.end() ? nullptr : &*found;
}

midi::PortId PortManager::idOf(const ports::PortSpec& spec, midi::Direction direction) {
    const QChar use = spec.isDuplex() ? u'=' : direction == midi::Direction::In ? u'<' : u'>';
    return idOfKey(use + spec.toString(), spec.label());
}

midi::PortId PortManager::idOfUnused(const QString& name) {
    return idOfKey(u'?' + name, name);
}

midi::PortId PortManager::idOfKey(const QString& key, const QString& name) {
    const auto [entry, isNew] = ids_.try_emplace(key, static_cast<midi::PortId>(ids_.size()));
    if (isNew) {
        log_.setName(entry->second, name);
        changed_ = true;
    }
    return entry->second;
}

void PortManager::addTicket(Ticket ticket, Source source) {
    for (Connection& connection : connections_)
        connection.addTicket(ticket, source);
}

bool PortManager::isSent(Ticket ticket) const {
    return std::ranges::none_of(connections_,
                                [&](const Connection& one) { return one.isOpen(ticket); });
}

void PortManager::turn() {
    const TimePoint now = ports::Clock::now();
    for (Connection& connection : connections_)
        connection.sendDue(now);
    // All that was sent is logged first, so that an echo follows its message.
    for (Connection& connection : connections_)
        changed_ = connection.collectReport() || changed_;
    behind_ = false;
    for (Connection& connection : connections_)
        behind_ = !connection.collectInput() || behind_;
    if (connections_.remove_if([](const Connection& one) { return one.isFinished(); }) > 0)
        openWanted();
}

std::optional<TimePoint> PortManager::deadline() const {
    std::optional<TimePoint> first = behind_ ? std::optional(TimePoint()) : std::nullopt;
    for (const Connection& connection : connections_) {
        if (const auto deadline = connection.deadline(); deadline && (!first || deadline < first))
            first = deadline;
    }
    return first;
}

std::optional<EngineUpdate::State> PortManager::takeState() {
    const bool lostMore = std::exchange(reportedLoss_, log_.lostBytes()) != log_.lostBytes();
    if (!std::exchange(changed_, false) && !lostMore)
        return std::nullopt;
    EngineUpdate::State state{{}, log_.names(), log_.lostBytes(), {}};
    for (const Connection& connection : connections_) {
        if (connection.isEnding())
            continue;
        state.ports.push_back(connection.status());
        for (const auto& [source, bytes] : connection.backlogs())
            state.backlogs.push_back({{source, connection.status().id}, bytes});
    }
    std::ranges::stable_sort(state.backlogs, std::greater(), &Backlog::bytes);
    return state;
}

} // namespace fivepin::engine

#include "router.h"

#include "midi/text.h"

#include <algorithm>

namespace fivepin::engine {

QStringList missingPorts(const mapping::Mapping& mapping, const std::vector<PortStatus>& ports) {
    QStringList missing;
    const auto check = [&](const QString& name, bool PortStatus::*use) {
        const auto isIt = [&](const PortStatus& port) { return port.*use && port.isCalled(name); };
        if (!name.isEmpty() && !missing.contains(name) && std::ranges::none_of(ports, isIt))
            missing += name;
    };
    for (const mapping::Rule& rule : mapping.rules) {
        if (rule.enabled) {
            check(rule.from.port, &PortStatus::input);
            check(rule.to.port, &PortStatus::output);
        }
    }
    return missing;
}

void Router::setThru(Thru thru) {
    if (thru == thru_)
        return;
    for (Connection& connection : connections_)
        onInputBroken(connection);
    thru_ = thru;
}

void Router::setRules(mapping::RuleSet ruleSet) {
    passHeldBack();
    hasRules_ = !ruleSet.rules.empty();
    mapper_.setRules(std::move(ruleSet));
    for (const Connection& from : connections_)
        deliver(from, mapper_.endOrphans(from.status().id));
}

void Router::forgetHeld() {
    passHeldBack();
    mapper_.forgetHeld();
}

void Router::onInput(Connection& from, const midi::Event& event) {
    // Both mean that bytes were dropped on the way, perhaps from a Note Off.
    if (event.kind == midi::EventKind::CutShort || event.kind == midi::EventKind::StrayData)
        onInputBroken(from);
    if (event.isComplete() && !from.isEnding() && !(hasRules_ && guard_.holdsBack(event, now())))
        pass(from, event);
}

void Router::onInputBroken(Connection& from) {
    passHeldBack();
    deliver(from, mapper_.release(from.status().id));
}

void Router::endTurn() {
    const auto verdict =
        guard_.endTurn(now(), std::ranges::all_of(connections_, &Connection::isIdle));
    if (verdict) {
        pass(verdict->passed);
        breakLoop(verdict->dropped);
    }
    update_.activity = mapper_.takeActivity();
}

void Router::pass(const std::vector<midi::Event>& inputs) {
    for (const midi::Event& event : inputs) {
        for (const Connection& from : connections_) {
            if (from.status().id == event.port)
                pass(from, event);
        }
    }
}

void Router::pass(const Connection& from, const midi::Event& event) {
    const auto isInput = [&from](const QString& port) { return from.status().isCalled(port); };
    deliver(from, mapper_.process(from.status().id, isInput, event));
}

void Router::deliver(const Connection& from, const mapping::Outputs& outputs) {
    for (const mapping::Output& output : outputs) {
        for (Connection& to : connections_) {
            if (!forwards(from, to, output.port))
                continue;
            to.forward(output.event);
            if (hasRules_)
                guard_.noteSent(output.event, now());
        }
    }
}

void Router::breakLoop(const std::vector<midi::Event>& dropped) {
    constexpr std::chrono::seconds kBetweenWarnings{10};
    for (Connection& from : connections_) {
        qint64 bytes = 0;
        for (const midi::Event& event : dropped)
            bytes += event.port == from.status().id ? std::ssize(event.bytes()) : 0;
        if (bytes == 0)
            continue;
        from.lose(bytes, Text::tr("they were going round a feedback loop"));
        onInputBroken(from);
        if (!warnedAt_ || now() > *warnedAt_ + kBetweenWarnings) {
            warnedAt_ = now();
            update_.warnings +=
                Text::tr("A feedback loop was stopped: what went out kept coming back "
                         "on %1. Turn off the echo in the other device, or give the "
                         "rules a port or channel.")
                    .arg(from.status().name);
        }
    }
}

/// A port that a rule names may be the very device that the message came from.
bool Router::forwards(const Connection& from, const Connection& to, const QString& port) const {
    if (thru_ == Thru::Off || from.isEnding() || !to.takesOutput())
        return false;
    if (!port.isEmpty())
        return to.status().isCalled(port);
    if (thru_ == Thru::All)
        return true;
    // The demo board echoes what it is sent, which every other output has had already.
    return &from != &to && from.status().spec != ports::PortSpec::demo() &&
           (to.status().identity.isEmpty() || from.status().identity != to.status().identity);
}

midi::Timestamp Router::now() const {
    return std::chrono::duration_cast<midi::Timestamp>(ports::Clock::now() - epoch_);
}

} // namespace fivepin::engine

#include "desk.h"

#include <algorithm>

namespace fivepin::engine {
namespace {

using namespace std::chrono_literals;
using mapping::ControlKind;
using mapping::Level;
using mapping::Outlet;
using mapping::Place;

/// An echo of an older value would pull a moving control back.
constexpr auto kEchoPatience = 500ms;

Finger padFinger(std::size_t control) {
    return {Finger::Kind::Pad, static_cast<std::uint32_t>(control)};
}

int accelerated(int steps, std::chrono::nanoseconds sinceLast) {
    const auto each = sinceLast / std::max(1, std::abs(steps));
    return steps * (each < 10ms ? 6 : each < 25ms ? 4 : each < 60ms ? 2 : 1);
}

} // namespace

Desk::Desk(Performer& performer) : performer_(performer), channel_(performer.channel()) {
    connect(&performer, &Performer::played, this, [this](Message message) {
        hear(midi::Event::of(message));
        emit levelsChanged();
    });
    connect(&performer, &Performer::channelChanged, this, [this] {
        endLatches(mapping_, performer_.channel());
        channel_ = performer_.channel();
        emit channelChanged();
        emit levelsChanged();
    });
}

void Desk::setMapping(mapping::Mapping mapping) {
    releaseAll();
    endLatches(mapping, channel_);
    withheld_.clear();
    mapping_ = std::move(mapping);
}

Outlet Desk::outlet(Place place) const {
    return {mapping_.axisAt(place).send, channel_};
}

Level Desk::level(Place place) const {
    const Outlet to = outlet(place);
    const std::optional<Level> read = known(to.address());
    return read ? to.fromRead(*read)
                : mapping_.axisAt(place).startLevel(mapping_.controls.at(place.control).kind);
}

std::optional<Level> Desk::known(mapping::Address address) const {
    const auto entry = levels_.find(address);
    return entry == levels_.end() ? std::nullopt : std::optional(entry->second);
}

std::optional<Level> Desk::withheld(Place place) const {
    const Outlet to = outlet(place);
    const auto entry = withheld_.find(to.address());
    const std::optional<Level> read = entry == withheld_.end() ? std::nullopt : entry->second;
    return read ? std::optional(to.fromRead(*read)) : std::nullopt;
}

bool Desk::isOn(std::size_t control) const {
    const Outlet to = outlet({control});
    if (down_.contains(control))
        return true;
    if (const auto program = mapping_.axisAt({control}).send.number; program && to.isTrigger())
        return known(to.address()) == program;
    return !to.isTrigger() && !to.encoding() && level({control}) != to.rest();
}

void Desk::set(Place place, Level level) {
    if (level != this->level(place))
        send(outlet(place), level);
}

void Desk::turn(std::size_t control, int steps, Clock::time_point now) {
    const auto sinceLast = now - std::exchange(turnedAt_, now);
    const int count =
        mapping_.controls.at(control).acceleration ? accelerated(steps, sinceLast) : steps;
    const Outlet to = outlet({control});
    if (to.encoding()) {
        emit played(to.steps(count));
        return;
    }
    const int turned = mapping_.axisAt({control}).send.invert ? -count : count;
    set({control}, to.range().clamped(level({control}).value() + turned));
}

void Desk::press(std::size_t control, Value7 velocity) {
    release(control);
    const ControlKind kind = mapping_.controls.at(control).kind;
    const Outlet to = outlet({control});
    const mapping::Address address = to.address();
    const Level top = kind == ControlKind::Pad && !to.isTrigger()
                          ? to.shaped(Level(velocity.value()), {Level(1), Level(127)})
                          : to.top();
    if (to.encoding()) {
        down_[control] = {};
        emit played(to.steps(1));
    } else if (kind == ControlKind::Toggle && !to.isTrigger()) {
        send(to, isOn(control) ? to.rest() : top);
    } else if (address.type == mapping::SignalType::Note) {
        down_[control] = {};
        performer_.press(padFinger(control), address.channel,
                         Note(static_cast<int>(address.number)), Value7(top.value()));
    } else {
        down_[control] = to.isTrigger() ? std::vector<midi::Event>() : to.messages(to.rest());
        send(to, top);
    }
    emit levelsChanged();
}

void Desk::setPressure(std::size_t control, Value7 pressure) {
    performer_.setPressure(padFinger(control), pressure);
}

void Desk::release(std::size_t control) {
    const auto lifted = down_.extract(control);
    if (lifted.empty())
        return;
    performer_.release(padFinger(control));
    for (const midi::Event& event : lifted.mapped())
        hear(event);
    if (const Outlet to = outlet({control}); to.address().type == mapping::SignalType::SysEx)
        levels_[to.address()] = to.rest();
    emit played(lifted.mapped());
    emit levelsChanged();
}

void Desk::releaseAll() {
    while (!down_.empty())
        release(down_.begin()->first);
}

void Desk::forget() {
    std::erase_if(levels_, [](const auto& entry) { return entry.first.sustains(); });
    emit levelsChanged();
}

void Desk::follow(const mapping::Levels& levels, Clock::time_point now) {
    for (const auto& entry : levels) {
        const bool isEcho = std::ranges::any_of(echoes_, [&](const Echo& echo) {
            return echo.address == entry.first && echo.level == entry.second &&
                   now < echo.sent + kEchoPatience;
        });
        if (!isEcho)
            levels_.insert_or_assign(entry.first, entry.second);
    }
    if (!levels.empty())
        emit levelsChanged();
}

void Desk::followPickup(const mapping::Activity& activity) {
    for (const auto& [address, level] : activity.withheld)
        withheld_.insert_or_assign(address, level);
    if (!activity.withheld.empty())
        emit levelsChanged();
}

/// A button has no value to keep, and a note or pedal must not come on by itself.
bool Desk::hasValue(Place place) const {
    const ControlKind kind = mapping_.controls.at(place.control).kind;
    const Outlet to = outlet(place);
    return kind != ControlKind::Button && kind != ControlKind::Pad && !to.isTrigger() &&
           !to.encoding() && !to.address().sustains();
}

mapping::Mapping Desk::withSnapshot(const QString& name) const {
    mapping::Mapping changed = mapping_;
    for (const Place place : mapping_.places()) {
        if (hasValue(place))
            changed.axisAt(place).snapshots.insert_or_assign(name, level(place));
    }
    return changed;
}

void Desk::recall(const QString& snapshot) {
    for (const Place place : mapping_.places()) {
        const auto& stored = mapping_.axisAt(place).snapshots;
        if (const auto entry = stored.find(snapshot); entry != stored.end() && hasValue(place))
            send(outlet(place), outlet(place).range().clamped(entry->second.value()));
    }
}

void Desk::resendAll() {
    for (const Place place : mapping_.places()) {
        if (hasValue(place))
            send(outlet(place), level(place));
    }
}

void Desk::send(const Outlet& outlet, Level level) {
    const std::vector<midi::Event> messages = outlet.messages(level);
    for (const midi::Event& event : messages)
        hear(event);
    if (!outlet.isTrigger())
        levels_.insert_or_assign(outlet.address(), outlet.toRead(level));
    if (outlet.address().sustains() && level != Level())
        latched_.insert(outlet.address());
    emit played(messages);
    emit levelsChanged();
}

void Desk::hear(const midi::Event& event) {
    const Clock::time_point now = Clock::now();
    while (!echoes_.empty() && now > echoes_.front().sent + kEchoPatience)
        echoes_.pop_front();
    if (!event.hasChannel())
        return;
    const mapping::Readings readings = reader_.read(event);
    for (const mapping::Reading& reading :
         {readings.plain, readings.assembled.value_or(readings.plain)}) {
        levels_.insert_or_assign(reading.address, reading.level);
        if (!reading.address.sustains()) // To miss the end of one of those would leave it lit.
            echoes_.push_back({reading.address, reading.level, now});
    }
}

void Desk::endLatches(const mapping::Mapping& next, Channel nextChannel) {
    const auto stays = [&](const mapping::Address& address) {
        return std::ranges::any_of(next.places(), [&](Place place) {
            const ControlKind kind = next.controls.at(place.control).kind;
            return kind != ControlKind::Button && kind != ControlKind::Pad &&
                   Outlet(next.axisAt(place).send, nextChannel).address() == address;
        });
    };
    for (const mapping::Address& address : std::set(latched_)) {
        if (stays(address))
            continue;
        latched_.erase(address);
        const mapping::Signal plain;
        if (levels_[address] != Level())
            send(Outlet(plain, address, {}, {}), Level());
    }
}

} // namespace fivepin::engine

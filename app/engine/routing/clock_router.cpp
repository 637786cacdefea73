#include "clock_router.h"

#include <algorithm>

namespace fivepin::engine {

void ClockRouter::Step::sendBytes(midi::Event message) const {
    message.source = {SourceKind::Clock};
    output.send(std::move(message), {.due = due, .mayOvertake = true});
}

/// Start, Continue or Stop.
void ClockRouter::Step::sendTransport(const midi::Event& message) const {
    using ports::BoardCommand;
    const bool stops = message.is(Type::Stop);
    follower.phase = stops ? Follower::Phase::Stopped : Follower::Phase::Running;
    follower.boardTempo = stops ? std::nullopt : boardTempo;
    if (!boardTempo)
        return sendBytes(message);
    if (!stops)
        output.commandClock(BoardCommand::setTempo(*boardTempo), due);
    output.commandClock(stops                     ? BoardCommand::stopClock()
                        : message.is(Type::Start) ? BoardCommand::startClock()
                                                  : BoardCommand::continueClock(),
                        due);
}

/// A board that makes its own ticks is told only of a new tempo.
void ClockRouter::Step::sendTick(const midi::Event& message) const {
    if (!boardTempo) {
        sendBytes(message);
    } else if (follower.boardTempo && follower.boardTempo != boardTempo) {
        follower.boardTempo = boardTempo;
        output.commandClock(ports::BoardCommand::setTempo(*boardTempo), due);
    }
}

void ClockRouter::send(const midi::Event& message, std::optional<Tempo> tempo, TimePoint due,
                       const std::vector<Target>& targets) {
    if (message.is(Type::SongPosition))
        tick_ = qint64{message.message.value14().value()} * kTicksPerSixteenth;
    else if (message.is(Type::Start))
        tick_ = 0;
    const bool isTransport =
        message.is(Type::Start) || message.is(Type::Continue) || message.is(Type::Stop);
    if (isTransport)
        running_ = !message.is(Type::Stop);

    for (const Target& target : targets) {
        const PortStatus& port = target.output->status();
        const bool boardTicks = port.spec.isBoard() && target.ticks && target.transport;
        Follower& follower = followers_[port.id];
        const Step step{*target.output, follower, boardTicks ? tempo : std::nullopt, due};
        // What is sent while a port first opens waits for it.
        const int opening = std::max(target.output->openings(), port.isDown() ? 0 : 1);
        if (std::exchange(follower.opening, opening) != opening)
            follower.phase = Follower::Phase::Stopped;

        if (isTransport && target.transport) {
            step.sendTransport(message);
        } else if (!message.is(Type::Clock) && target.transport) {
            step.sendBytes(message);
        } else if (message.is(Type::Clock) && target.ticks) {
            if (running_ && target.transport && port.state == PortStatus::State::Ready)
                join(step);
            step.sendTick(message);
        }
    }
    tick_ += message.is(Type::Clock) ? 1 : 0;
}

/// Song Position names a sixteenth note, so the device is told the next one, and is started there.
/// It is stopped first, since one that still runs would ignore the position.
void ClockRouter::join(const Step& step) const {
    constexpr qint64 kPositions = 16384;
    if (step.follower.phase == Follower::Phase::Running || tick_ % kTicksPerSixteenth != 0)
        return;
    if (step.follower.phase == Follower::Phase::Located)
        return step.sendTransport(midi::Event::of(Message::resume()));
    step.sendTransport(midi::Event::of(Message::stop()));
    step.sendBytes(midi::Event::of(Message::songPosition(
        Value14(static_cast<std::int32_t>((tick_ / kTicksPerSixteenth + 1) % kPositions)))));
    step.follower.phase = Follower::Phase::Located;
}

void ClockRouter::stopDropped(const std::vector<Target>& before, const std::vector<Target>& after) {
    for (const Target& old : before) {
        const auto now = std::ranges::find(after, old.output, &Target::output);
        const auto follower = followers_.find(old.output->status().id);
        if (follower == followers_.end() ||
            (now != after.end() && now->transport && now->ticks == old.ticks))
            continue;
        if (follower->second.phase == Follower::Phase::Running)
            Step{*old.output, follower->second, follower->second.boardTempo, {}}.sendTransport(
                midi::Event::of(Message::stop()));
        followers_.erase(follower);
    }
}

} // namespace fivepin::engine

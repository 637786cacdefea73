#include "traffic_log.h"

#include "midi/text.h"

#include <algorithm>

namespace fivepin::engine {

void TrafficLog::addSent(midi::Event message, midi::PortId output, TimePoint time) {
    message.time = timestampOf(time);
    message.port = output;
    message.direction = midi::Direction::Out;
    message.runningStatus = false;
    message.context = {};
    ++update_.counts[{message.source, output}].messages;
    update_.events.push_back(std::move(message));
}

/// A port that opens at the first attempt makes no row.
void TrafficLog::addChange(const PortStatus& before, const PortStatus& after) {
    update_.changes.push_back(after);
    if (before.isDown() == after.isDown())
        return;
    const QString cause = after.problem ? after.problem->cause : QString();
    addRow(midi::EventKind::PortChange,
           {after.id, after.input ? midi::Direction::In : midi::Direction::Out},
           after.state == PortStatus::State::Lost      ? Text::tr("Went away. %1").arg(cause)
           : after.state == PortStatus::State::Missing ? Text::tr("Not connected. %1").arg(cause)
           : before.state == PortStatus::State::Lost   ? Text::tr("Came back.")
                                                       : Text::tr("Connected."));
}

void TrafficLog::addSenderGone(midi::PortId input) {
    addRow(midi::EventKind::PortChange, {input, midi::Direction::In},
           Text::tr("A sender went away with notes or pedals down. They are released."));
}

void TrafficLog::loseInput(midi::PortId input, qint64 bytes, const QString& reason) {
    lose(input, {midi::Direction::In, bytes, reason});
    logLosses(now()); // The row stands at the gap, unless this port had one a moment ago.
}

void TrafficLog::loseOutput(RouteId route, qint64 bytes, const QString& reason,
                            const std::vector<midi::MessageId>& ids) {
    lose(route.output, {midi::Direction::Out, bytes, reason});
    update_.counts[route].lostBytes += std::max<qint64>(bytes, 1);
    for (const midi::MessageId id : ids) {
        if (id != midi::MessageId::None)
            update_.lostCopies.push_back({id, route.output});
    }
}

void TrafficLog::lose(midi::PortId port, const ports::Loss& loss) {
    lostBytes_ += std::max<qint64>(loss.bytes, 1);
    std::vector<ports::Loss>& losses = tallies_[port].losses;
    const auto known = std::ranges::find_if(losses, [&](const ports::Loss& other) {
        return other.direction == loss.direction && other.reason == loss.reason;
    });
    if (known == losses.end())
        losses.push_back(loss);
    else
        known->bytes += loss.bytes;
}

void TrafficLog::logLosses(midi::Timestamp until) {
    for (auto& [port, tally] : tallies_) {
        if (tally.losses.empty() || tally.due > until)
            continue;
        tally.due = now() + kLossInterval;
        for (const ports::Loss& loss : std::exchange(tally.losses, {}))
            addRow(midi::EventKind::Lost, {port, loss.direction},
                   Text::tr("%1: %2").arg(loss.bytes == ports::Loss::kUnknownCount
                                              ? Text::tr("An unknown number of bytes")
                                              : byteCount(loss.bytes),
                                          loss.reason));
    }
}

std::optional<midi::Timestamp> TrafficLog::deadline() const {
    std::optional<midi::Timestamp> first;
    for (const auto& [port, tally] : tallies_) {
        if (!tally.losses.empty())
            first = std::min(tally.due, first.value_or(tally.due));
    }
    return first;
}

void TrafficLog::addRow(midi::EventKind kind, midi::StreamId stream, const QString& text) {
    midi::Event& row = update_.events.emplace_back(midi::Event::of(kind, text.toUtf8()));
    row.time = now();
    row.port = stream.port;
    row.direction = stream.direction;
}

} // namespace fivepin::engine

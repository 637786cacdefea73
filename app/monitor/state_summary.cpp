#include "state_summary.h"

#include "midi/controllers.h"
#include "midi/value_text.h"

namespace fivepin::monitor {
namespace {

using ItemKind = StateItem::Kind;

QString ageText(midi::Timestamp age) {
    const double seconds = std::max(0.0, std::chrono::duration<double>(age).count());
    return seconds < 100 ? Text::tr("%1 s").arg(seconds, 0, 'f', 1)
                         : Text::tr("%1 min").arg(qRound64(seconds / 60));
}

std::vector<StateItem> timingOf(const midi::StreamState& stream, midi::Timestamp now) {
    std::vector<StateItem> items;
    if (const auto clock = stream.clock().readingAt(now))
        items.push_back({ItemKind::Fact, Text::tr("Clock"), midi::clockText(*clock), 0, {}, true});
    if (const auto& time = stream.timeCode())
        items.push_back({ItemKind::Fact, Text::tr("Time code"), midi::timeCodeText(*time)});
    if (const auto& position = stream.songPosition())
        items.push_back(
            {ItemKind::Fact, Text::tr("Song position"), midi::songPositionText(*position)});
    return items;
}

void addControllers(const midi::ChannelState& state, const midi::Naming& naming,
                    std::vector<StateItem>& items) {
    for (int number = 0; number < 128; ++number) {
        const Controller controller(number);
        const auto value = state.playing.controllers.at(number);
        if (!value || !cc::isControl(controller) ||
            (cc::isFine(controller) && state.wideValue(cc::coarseOf(controller))))
            continue;
        const auto wide = state.wideValue(controller);
        items.push_back({ItemKind::Level, naming.controller(controller),
                         naming.notation.number(wide ? wide->value() : value->value()),
                         wide ? wide->value() / 16383.0 : value->value() / 127.0});
    }
}

/// The notes come last, so that the rest keeps its place as they come and go.
std::vector<StateItem> itemsOf(const midi::ChannelState& state, Channel channel,
                               const midi::Naming& naming, midi::Timestamp now) {
    std::vector<StateItem> items;
    if (state.sound.role != midi::MpeRole::None)
        items.push_back({ItemKind::Fact, midi::roleText(state.sound.role), {}});
    addControllers(state, naming, items);
    if (const auto bend = state.playing.bend)
        items.push_back({ItemKind::Offset, Text::tr("Bend"), midi::bendText(*bend, state.bendRange),
                         bend->value() / 16384.0});
    if (const auto pressure = state.playing.pressure)
        items.push_back({ItemKind::Level, Text::tr("Pressure"),
                         naming.notation.number(pressure->value()), pressure->value() / 127.0});
    if (auto parameter = state.parameters.latest()) {
        parameter->action = midi::Parameter::Action::Set;
        items.push_back({ItemKind::Fact, parameter->registered ? Text::tr("RPN") : Text::tr("NRPN"),
                         naming.parameter(*parameter, channel)});
    }
    for (const midi::HeldNote& held : state.playing.notes) {
        items.push_back({ItemKind::Note, naming.note(held.note, state.sound),
                         ageText(now - held.since), held.velocity.value() / 127.0, held.event,
                         true});
    }
    return items;
}

} // namespace

std::vector<StateLine> summariseState(const Recording& recording, const Filter& filter,
                                      const NamingOptions& namingOptions, midi::Timestamp now) {
    std::vector<StateLine> lines;
    for (const auto& [id, stream] : recording.decoder.streams()) {
        if (!filter.showsStream(id))
            continue;
        const QString port = recording.names.value(id.port);
        const midi::Naming naming = namingOptions.namingFor(port);
        lines.push_back({id, std::nullopt, printable(port), timingOf(stream, now)});
        for (const auto& [index, state] : stream.channels()) {
            const Channel channel = Channel::fromIndex(index);
            if (state.playing.used && channel == filter.channel.value_or(channel)) {
                lines.push_back({id, channel,
                                 state.hasProgram ? naming.program(state.sound) : QString(),
                                 itemsOf(state, channel, naming, now)});
            }
        }
        if (!lines.back().channel && lines.back().items.empty())
            lines.pop_back();
    }
    return lines;
}

} // namespace fivepin::monitor

#include "state_summary.h"

#include "midi/controllers.h"
#include "midi/device/mackie_control.h"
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

/// What the device makes of a message, if it knows it.
std::optional<StateItem> deviceItem(const midi::Naming& naming, Message message,
                                    const midi::Context& context = {}) {
    midi::Event event = midi::Event::of(message);
    event.context = context;
    const std::optional<midi::ParameterReading> reading = naming.read(event);
    if (!reading)
        return std::nullopt;
    return StateItem{reading->value.centred ? ItemKind::Offset : ItemKind::Level, reading->name,
                     reading->value.text(naming.notation), reading->share};
}

void addControllers(const midi::ChannelState& state, Channel channel, const midi::Naming& naming,
                    std::vector<StateItem>& items) {
    const bool isMackie =
        naming.device != nullptr && naming.device->effect() == midi::Device::Effect::MackieControl;
    if (const QString time =
            isMackie ? midi::mackie::timeDisplay(state.playing.controllers) : QString();
        !time.isEmpty())
        items.push_back({ItemKind::Fact, Text::tr("Time display"), time});
    for (int number = 0; number < 128; ++number) {
        const Controller controller(number);
        const auto value = state.playing.controllers.at(number);
        const auto wide = state.wideValue(controller);
        if (!value || (state.playing.roles.at(number).isUsual() && !cc::isControl(controller)) ||
            (wide && wide->pair.fine == controller) ||
            (isMackie && midi::mackie::isTimeDigit(controller)))
            continue;
        const StateItem usual{ItemKind::Level, naming.controller(channel, controller),
                              naming.notation.number(wide ? wide->value.value() : value->value()),
                              wide ? wide->value.value() / 16383.0 : value->value() / 127.0};
        items.push_back(deviceItem(naming, Message::controlChange(channel, controller, *value),
                                   wide ? midi::Context(*wide) : midi::Context())
                            .value_or(usual));
    }
}

/// The notes come last, so that the rest keeps its place as they come and go.
std::vector<StateItem> itemsOf(const midi::ChannelState& state, Channel channel,
                               const midi::Naming& naming, midi::Timestamp now) {
    std::vector<StateItem> items;
    if (state.sound.role != midi::MpeRole::None)
        items.push_back({ItemKind::Fact, midi::roleText(state.sound.role), {}});
    addControllers(state, channel, naming, items);
    if (const auto bend = state.playing.bend)
        items.push_back(deviceItem(naming, Message::pitchBend(channel, *bend))
                            .value_or(StateItem{ItemKind::Offset, Text::tr("Bend"),
                                                midi::bendText(*bend, state.bendRange),
                                                bend->value() / 16384.0}));
    for (const std::optional<Value7> meter : state.playing.meters) {
        if (const auto item = meter ? deviceItem(naming, Message::channelPressure(channel, *meter))
                                    : std::nullopt)
            items.push_back(*item);
    }
    if (const auto pressure = state.playing.pressure)
        items.push_back({ItemKind::Level, Text::tr("Pressure"),
                         naming.notation.number(pressure->value()), pressure->value() / 127.0});
    if (auto parameter = state.parameters.latest()) {
        parameter->action = midi::Parameter::Action::Set;
        const StateItem usual{ItemKind::Fact,
                              parameter->registered ? Text::tr("RPN") : Text::tr("NRPN"),
                              naming.parameter(*parameter, channel)};
        items.push_back(
            deviceItem(naming, Message::controlChange(channel, cc::kDataEntry, {}), *parameter)
                .value_or(usual));
    }
    for (const midi::HeldNote& held : state.playing.notes) {
        const StateItem usual{ItemKind::Note,
                              naming.note(channel, held.note, state.sound),
                              ageText(now - held.since),
                              held.velocity.value() / 127.0,
                              held.event,
                              true};
        items.push_back(
            deviceItem(naming, Message::noteOn(channel, held.note, held.velocity)).value_or(usual));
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
        const midi::Naming naming = namingOptions.namingFor(port).towards(id.direction);
        lines.push_back({id, std::nullopt, printable(port), timingOf(stream, now)});
        for (const auto& [index, state] : stream.channels()) {
            const Channel channel = Channel::fromIndex(index);
            if (state.playing.used && channel == filter.channel.value_or(channel)) {
                lines.push_back(
                    {id, channel,
                     state.hasProgram ? naming.program(channel, state.sound) : QString(),
                     itemsOf(state, channel, naming, now)});
            }
        }
        if (!lines.back().channel && lines.back().items.empty())
            lines.pop_back();
    }
    return lines;
}

} // namespace fivepin::monitor

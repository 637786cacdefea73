#include "value_reader.h"

#include "midi/controllers.h"

namespace fivepin::mapping {
namespace {

constexpr Level kHappened{127};

Reading plainReading(Message message) {
    const auto onChannel = [&](MessageType type, Level level) {
        return Reading{{type, message.channel(), isNumbered(type) ? message.note().value() : 0U},
                       level};
    };
    const auto ofSystem = [](MessageType type, std::uint32_t number = 0) {
        return Reading{{type, {}, number}, kHappened};
    };
    const Level value(message.value().value());
    switch (message.type()) {
    case Type::NoteOn: return onChannel(MessageType::Note, value);
    case Type::NoteOff: return onChannel(MessageType::Note, Level());
    case Type::PolyPressure: return onChannel(MessageType::KeyPressure, value);
    case Type::ControlChange: return onChannel(MessageType::Cc, value);
    case Type::ProgramChange: return onChannel(MessageType::Program, value);
    case Type::ChannelPressure: return onChannel(MessageType::ChannelPressure, value);
    case Type::PitchBend: return onChannel(MessageType::PitchBend, message.value14());
    case Type::Start:
    case Type::Continue:
    case Type::Stop: return ofSystem(MessageType::Transport, message.status());
    case Type::Clock: return ofSystem(MessageType::Clock);
    case Type::ActiveSensing: return ofSystem(MessageType::ActiveSensing);
    case Type::TimeCode: return ofSystem(MessageType::TimeCode);
    default: return ofSystem(MessageType::Other);
    }
}

std::optional<Reading> machineCommand(const QByteArray& sysex) {
    if (sysex.size() != 6 || sysex[1] != 0x7F || sysex[3] != 0x06)
        return std::nullopt;
    for (const Action action : {Action::MmcStop, Action::MmcPlay, Action::MmcForward,
                                Action::MmcRewind, Action::MmcRecord, Action::MmcPause}) {
        if (sysex[4] == static_cast<char>(action))
            return Reading{{MessageType::Transport, {}, static_cast<std::uint32_t>(action)},
                           kHappened};
    }
    return std::nullopt;
}

} // namespace

Readings ValueReader::read(const midi::Event& event) {
    if (event.kind != midi::EventKind::Message)
        return {{{MessageType::SysEx, {}, 0}, kHappened}, machineCommand(event.data)};
    Readings readings{plainReading(event.message), std::nullopt};
    if (!event.is(Type::ControlChange))
        return readings;
    readings.plain.address.plain = !event.role.isUsual();
    if (event.role.isUsual())
        readings.assembled = assembleParameter(event);
    if (!readings.assembled)
        readings.assembled = assemblePair(event);
    return readings;
}

std::optional<Reading> ValueReader::assembleParameter(const midi::Event& event) {
    using Part = Reading::Part;
    const Message control = event.message;
    ChannelMemory& memory = channels_.at(control.channel().index());
    const Controller controller = control.controller();
    if (cc::choosesParameter(controller))
        memory.chosen.reset();
    if (cc::resetsControllers(event)) {
        memory.chosen.reset();
        memory.parameters.deselect();
    }

    if (const auto parameter = memory.parameters.read(control, event.halfOrder)) {
        memory.chosen = {parameter->registered ? MessageType::Rpn : MessageType::Nrpn,
                         control.channel(), parameter->number.value()};
        if (!parameter->hasValue)
            return std::nullopt;
        return Reading{*memory.chosen, parameter->value,
                       controller == cc::kDataEntry && !parameter->hasFine ? Part::Coarse
                       : controller == cc::kDataEntryFine                  ? Part::Fine
                                                                           : Part::Whole};
    }
    if (event.halfOrder == midi::HalfOrder::FineFirst && controller == cc::kDataEntryFine &&
        memory.chosen && memory.chosen->number != midi::Parameter::kNull.value())
        return Reading{*memory.chosen, {}, Part::EarlyFine};
    return std::nullopt;
}

std::optional<Reading> ValueReader::assemblePair(const midi::Event& event) {
    using Part = Reading::Part;
    const std::optional<midi::ControllerPair> pair = cc::pairOf(event);
    if (!pair)
        return std::nullopt;
    const Message control = event.message;
    const bool fineFirst = event.halfOrder == midi::HalfOrder::FineFirst;
    const bool fine = control.controller() == pair->fine;
    const Address address{MessageType::Cc14, control.channel(), pair->coarse.value()};
    std::optional<Value7>& first =
        channels_.at(control.channel().index()).firstHalves.at(address.number);
    if (fine == fineFirst)
        first = control.value();
    if (fineFirst && fine)
        return Reading{address, {}, Part::EarlyFine};
    if (fineFirst && first)
        return Reading{address, join(control.value(), *first), Part::Whole};
    if (!fine)
        return Reading{address, join(control.value(), Value7()), Part::Coarse};
    return first ? std::optional(Reading{address, join(*first, control.value()), Part::Fine})
                 : std::nullopt;
}

} // namespace fivepin::mapping

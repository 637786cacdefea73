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
    return {plainReading(event.message),
            event.is(Type::ControlChange) ? assemble(event.message) : std::nullopt};
}

std::optional<Reading> ValueReader::assemble(Message control) {
    using Part = Reading::Part;
    ChannelMemory& memory = channels_.at(control.channel().index());
    const Controller controller = control.controller();
    if (cc::choosesParameter(controller))
        memory.chosen.reset();
    if (const auto parameter = memory.parameters.read(control)) {
        memory.chosen = {parameter->registered ? MessageType::Rpn : MessageType::Nrpn,
                         control.channel(), parameter->number.value()};
        if (!parameter->hasValue)
            return std::nullopt;
        return Reading{*memory.chosen, parameter->value,
                       controller == cc::kDataEntry       ? Part::Coarse
                       : controller == cc::kDataEntryFine ? Part::Fine
                                                          : Part::Whole};
    }
    const bool fine = cc::isFine(controller);
    const std::uint8_t number = (fine ? cc::coarseOf(controller) : controller).value();
    if (number >= memory.coarse.size())
        return std::nullopt;
    std::optional<Value7>& coarse = memory.coarse.at(number);
    if (!fine)
        coarse = control.value();
    if (!coarse)
        return std::nullopt;
    return Reading{{MessageType::Cc14, control.channel(), number},
                   join(*coarse, fine ? control.value() : Value7()),
                   fine ? Part::Fine : Part::Coarse};
}

} // namespace fivepin::mapping

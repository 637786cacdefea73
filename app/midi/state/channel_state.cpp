#include "channel_state.h"

#include "midi/controllers.h"

namespace fivepin::midi {

Context ChannelState::read(const Event& event, EventNumber number) {
    const Message message = event.message;
    // A panic touches every channel, and should not fill the state with them.
    playing.used =
        playing.used || (!message.isChannelMode() && !message.endsNote() &&
                         message != Message::controlChange(message.channel(), cc::kSustain, {}));
    switch (message.type()) {
    case Type::NoteOn:
    case Type::NoteOff:
        if (const auto at = playing.keys.find(static_cast<char>(message.note().value()));
            at != std::string::npos) {
            playing.notes.erase(playing.notes.begin() + static_cast<std::ptrdiff_t>(at));
            playing.keys.erase(at, 1);
        }
        if (message.startsNote()) {
            playing.notes.emplace_back() = {message.note(), message.value(), event.time, number};
            playing.keys += static_cast<char>(message.note().value());
        }
        return sound;
    case Type::ProgramChange:
        sound.program = message.program();
        sound.bank = nextBank.value_or(Value14());
        sound.hasBank = nextBank.has_value();
        hasProgram = true;
        return sound;
    case Type::PolyPressure: return sound;
    case Type::ControlChange: return readControl(message, event.halfOrder);
    case Type::ChannelPressure: playing.pressure = message.value(); return {};
    case Type::PitchBend: playing.bend = message.value14(); return bendRange;
    default: return {};
    }
}

std::optional<Value14> ChannelState::wideValue(Controller coarse) const {
    if (coarse.value() >= 32)
        return std::nullopt;
    const auto high = playing.controllers.at(coarse.value());
    const auto low = playing.controllers.at(cc::fineOf(coarse).value());
    return high && low ? std::optional(join(*high, *low)) : std::nullopt;
}

Context ChannelState::readControl(Message message, HalfOrder order) {
    const Controller controller = message.controller();
    if (cc::endsAllNotes(message)) {
        playing.notes.clear();
        playing.keys.clear();
    }
    if (controller.value() == static_cast<int>(ChannelMode::ResetAllControllers))
        resetControllers();
    if (const std::optional<Parameter> parameter = parameters.read(message, order))
        return *parameter;

    const Value14 bank = nextBank.value_or(Value14());
    if (controller == cc::kBank)
        nextBank = join(newBank.emplace(message.value()), lsb(bank));
    else if (controller == cc::kBankFine)
        nextBank = join(msb(bank), message.value());

    playing.controllers.at(controller.value()) = message.value();
    if (order == HalfOrder::FineFirst && cc::coarseOf(controller) != cc::kBank) {
        if (const auto wide = wideValue(controller))
            return WideValue{*wide};
    } else if (controller.value() < 32) {
        // A coarse half sets the fine one to zero.
        if (auto& fine = playing.controllers.at(cc::fineOf(controller).value()))
            fine = Value7();
    } else if (cc::isFine(controller)) {
        if (const auto wide = wideValue(cc::coarseOf(controller)))
            return WideValue{*wide};
    }
    return {};
}

/// As General MIDI recommends: volume, pan, the sends and the parameters' values stay.
void ChannelState::resetControllers() {
    for (const int number : {1, 11, 33, 43, 64, 65, 66, 67}) {
        if (auto& value = playing.controllers.at(number))
            value = Value7(number == cc::kExpression.value() ? 127 : 0);
    }
    playing.bend.reset();
    playing.pressure.reset();
    parameters.deselect();
}

} // namespace fivepin::midi

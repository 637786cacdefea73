#include "channel_state.h"

#include "midi/controllers.h"

namespace fivepin::midi {

Context ChannelState::read(const Event& event, EventNumber number) {
    const Message message = event.message;
    // A panic touches every channel, and should not fill the state with them.
    playing.used = playing.used || event.role.isPlain() ||
                   (!message.isChannelMode() && !message.endsNote() &&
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
            playing.notes.emplace_back() = {message.note(), message.value(), event.time, number,
                                            event.role};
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
    case Type::ControlChange: return readControl(event);
    case Type::ChannelPressure:
        if (event.role.isPlain())
            playing.meters.at(message.value().value() >> 4) = message.value();
        else
            playing.pressure = message.value();
        return {};
    case Type::PitchBend: playing.bend = message.value14(); return bendRange;
    default: return {};
    }
}

std::optional<WideValue> ChannelState::wideValue(Controller half) const {
    const auto pairAt = [this](Controller one) {
        return cc::pairOf(one, playing.roles.at(one.value()));
    };
    const std::optional<ControllerPair> pair = pairAt(half);
    if (!pair || pairAt(pair->coarse) != pairAt(pair->fine))
        return std::nullopt;
    const auto high = playing.controllers.at(pair->coarse.value());
    const auto low = playing.controllers.at(pair->fine.value());
    return high && low ? std::optional(WideValue{join(*high, *low), *pair}) : std::nullopt;
}

Context ChannelState::readControl(const Event& event) {
    const Message message = event.message;
    const Controller controller = message.controller();
    if (event.role.isUsual()) {
        if (cc::endsAllNotes(message)) {
            playing.notes.clear();
            playing.keys.clear();
        }
        if (cc::resetsControllers(event))
            resetControllers();
        if (const std::optional<Parameter> parameter = parameters.read(message, event.halfOrder))
            return *parameter;

        const Value14 bank = nextBank.value_or(Value14());
        if (controller == cc::kBank)
            nextBank = join(newBank.emplace(message.value()), lsb(bank));
        else if (controller == cc::kBankFine)
            nextBank = join(msb(bank), message.value());
    }

    playing.controllers.at(controller.value()) = message.value();
    playing.roles.at(controller.value()) = event.role;
    const std::optional<WideValue> wide = wideValue(controller);
    if (!wide)
        return {};
    const bool isFineFirst =
        event.halfOrder == HalfOrder::FineFirst && wide->pair.coarse != cc::kBank;
    if (controller == (isFineFirst ? wide->pair.coarse : wide->pair.fine))
        return *wide;
    if (!isFineFirst) // A coarse half sets the fine one to zero.
        playing.controllers.at(wide->pair.fine.value()) = Value7();
    return {};
}

/// As General MIDI recommends: volume, pan, the sends and the parameters' values stay.
void ChannelState::resetControllers() {
    for (const int number : {1, 11, 33, 43, 64, 65, 66, 67}) {
        if (auto& value = playing.controllers.at(number);
            value && !playing.roles.at(number).isPlain())
            value = Value7(number == cc::kExpression.value() ? 127 : 0);
    }
    playing.bend.reset();
    playing.pressure.reset();
    parameters.deselect();
}

} // namespace fivepin::midi

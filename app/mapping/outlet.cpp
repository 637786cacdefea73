#include "outlet.h"

#include "midi/controllers.h"

#include <algorithm>

namespace fivepin::mapping {
namespace {

using midi::Event;

Event controlEvent(Channel channel, Controller controller, Value7 value) {
    return Event::of(Message::controlChange(channel, controller, value));
}

Event transportEvent(Action action) {
    const auto byte = static_cast<std::uint8_t>(action);
    if (Message message; Message::fromBytes(&byte, 1, message))
        return Event::of(message);
    return Event::of(midi::EventKind::SysEx,
                     QByteArray("\xF0\x7F\x7F\x06") + static_cast<char>(byte) + '\xF7');
}

Address addressOfSend(const Signal& send, Channel usual) {
    const SignalType type = send.type.value_or(SignalType::Other);
    if (type == SignalType::Transport)
        return {type, {}, static_cast<std::uint32_t>(send.action.value_or(Action::Start))};
    if (type == SignalType::SysEx)
        return {type, {}, send.sysex.hash()};
    return {type, send.channel.value_or(usual),
            isNumbered(type) ? send.number.value_or(Value14()).value() : 0U};
}

} // namespace

Outlet::Outlet(const Signal& send, Channel usual)
    : Outlet(send, addressOfSend(send, usual), send.bits, send.relative()) {}

bool Outlet::isTrigger() const {
    return address_.type == SignalType::Transport ||
           (address_.type == SignalType::Program && signal_->number) ||
           (address_.type == SignalType::SysEx && !signal_->sysex.hasValue());
}

Range Outlet::range() const {
    const Level lowest(address_.type == SignalType::Note ? 1 : 0);
    const Level high = signal_->max.value_or(fullRange(address_.type, bits_, signal_->sysex).high);
    return {Level(std::min(signal_->min.value_or(lowest).value(), high.value())), high};
}

Level Outlet::rest() const {
    if (address_.type == SignalType::Note)
        return {};
    if (address_.type == SignalType::PitchBend && !signal_->min)
        return kBendCentre;
    return signal_->invert ? range().high : range().low;
}

Level Outlet::top() const {
    return signal_->invert && address_.type != SignalType::Note ? range().low : range().high;
}

Level Outlet::shaped(Level level, Range from) const {
    return scale(level, from, range(), signal_->curve, signal_->invert);
}

Level Outlet::toRead(Level level) const {
    return isCoarse() ? join(lsb(level), Value7()) : level;
}

Level Outlet::fromRead(Level read) const {
    return isCoarse() ? Level(msb(read).value()) : read;
}

bool Outlet::endsWithFine() const {
    return address_.type == SignalType::Cc14 || (isParameter(address_.type) && !isCoarse());
}

std::vector<Event> Outlet::messages(Level level) const {
    const Channel channel = address_.channel;
    const auto number = static_cast<int>(address_.number);
    const Value7 value(level.value());
    std::vector<Event> events;
    switch (address_.type) {
    case SignalType::Note:
        return {Event::of(level == Level() ? Message::noteOff(channel, Note(number))
                                           : Message::noteOn(channel, Note(number), value))};
    case SignalType::Cc: return {controlEvent(channel, Controller(number), value)};
    case SignalType::Cc14: {
        const ControlPair pair = controlChange14(channel, CoarseController(number), level);
        return {Event::of(pair.coarse), Event::of(pair.fine)};
    }
    case SignalType::Rpn:
    case SignalType::Nrpn:
        events = selectionOf(address_);
        events.push_back(controlEvent(channel, cc::kDataEntry, msb(toRead(level))));
        if (!isCoarse())
            events.push_back(controlEvent(channel, cc::kDataEntryFine, lsb(level)));
        return events;
    case SignalType::Program:
        if (const auto bank = signal_->bank)
            events = {controlEvent(channel, cc::kBank, msb(*bank)),
                      controlEvent(channel, cc::kBankFine, lsb(*bank))};
        events.push_back(Event::of(
            Message::programChange(channel, Program(signal_->number.value_or(level).value()))));
        return events;
    case SignalType::PitchBend: return {Event::of(Message::pitchBend(channel, level))};
    case SignalType::ChannelPressure: return {Event::of(Message::channelPressure(channel, value))};
    case SignalType::KeyPressure:
        return {Event::of(Message::polyPressure(channel, Note(number), value))};
    case SignalType::Transport: return {transportEvent(static_cast<Action>(number))};
    case SignalType::SysEx:
        return {Event::of(midi::EventKind::SysEx, signal_->sysex.filled(level))};
    default: return events;
    }
}

std::vector<Event> Outlet::steps(int count) const {
    std::vector<Event> events;
    for (int left = signal_->invert ? -count : count; encoding_ && left != 0;) {
        const int part = std::clamp(left, -signal_->maxStep, signal_->maxStep);
        events.push_back(controlEvent(address_.channel,
                                      Controller(static_cast<int>(address_.number)),
                                      encodeRelative(*encoding_, static_cast<std::int16_t>(part))));
        left -= part;
    }
    return events;
}

std::vector<Event> selectionOf(Address parameter) {
    const bool registered = parameter.type == SignalType::Rpn;
    const Value14 number(static_cast<int>(parameter.number));
    return {
        controlEvent(parameter.channel, registered ? cc::kRpn : cc::kNrpn, msb(number)),
        controlEvent(parameter.channel, registered ? cc::kRpnFine : cc::kNrpnFine, lsb(number))};
}

} // namespace fivepin::mapping

#include "parameter_state.h"

#include "midi/controllers.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

/// The bend range steps in cents, a hundred to the semitone. What an NRPN steps by is up to its
/// maker, so it is taken to be the finest half that was sent.
void step(Parameter& parameter, int direction) {
    const Value14 number = parameter.number;
    const int coarse = msb(parameter.value).value();
    if (parameter.registered && number == rpn::kBendRange) {
        const int cents =
            std::clamp(coarse * 100 + lsb(parameter.value).value() + direction, 0, 12799);
        parameter.value = join(Value7(cents / 100), Value7(cents % 100));
        parameter.hasFine = true;
        return;
    }
    if (parameter.registered)
        parameter.hasFine = number == rpn::kFineTuning || number == rpn::kModulationRange;
    parameter.value = parameter.hasFine ? Value14(parameter.value.value() + direction)
                                        : join(Value7(coarse + direction), Value7());
}

} // namespace

std::optional<Parameter> ParameterState::read(Message message, HalfOrder order) {
    const Controller controller = message.controller();
    switch (controller.value()) {
    case cc::kNrpn.value(): return select(false, true, message.value());
    case cc::kNrpnFine.value(): return select(false, false, message.value());
    case cc::kRpn.value(): return select(true, true, message.value());
    case cc::kRpnFine.value(): return select(true, false, message.value());
    case cc::kDataEntry.value():
    case cc::kDataEntryFine.value():
    case cc::kIncrement.value():
    case cc::kDecrement.value(): return change(controller, message.value(), order);
    default: return std::nullopt;
    }
}

void ParameterState::deselect() {
    numbers_ = {};
    registered_.reset();
    firstHalfWasCoarse_.reset();
}

std::optional<Parameter> ParameterState::select(bool registered, bool coarse, Value7 half) {
    earlyFine_.reset();
    Number& number = numbers_.at(registered ? 1 : 0);
    (coarse ? number.coarse : number.fine) = half;
    const bool completes = registered_ == registered && firstHalfWasCoarse_ == !coarse;
    registered_ = registered;
    firstHalfWasCoarse_ = completes ? std::nullopt : std::optional(coarse);
    if (!completes)
        return std::nullopt;
    return Parameter{
        .number = join(number.coarse, number.fine), .value = {}, .registered = registered};
}

std::optional<Parameter> ParameterState::change(Controller controller, Value7 data,
                                                HalfOrder order) {
    firstHalfWasCoarse_.reset();
    if (!registered_)
        return std::nullopt;
    const Number& halves = numbers_.at(*registered_ ? 1 : 0);
    const Value14 number = join(halves.coarse, halves.fine);
    if (number == Parameter::kNull)
        return std::nullopt;

    if (order == HalfOrder::FineFirst && controller == cc::kDataEntryFine) {
        earlyFine_ = data;
        return std::nullopt;
    }

    Parameter& parameter = values_[{*registered_, number.value()}];
    parameter.number = number;
    parameter.registered = *registered_;
    if (controller == cc::kIncrement || controller == cc::kDecrement) {
        const bool up = controller == cc::kIncrement;
        parameter.action = up ? Parameter::Action::Increment : Parameter::Action::Decrement;
        if (parameter.hasValue)
            step(parameter, up ? 1 : -1);
    } else {
        parameter.action = Parameter::Action::Set;
        const bool isFine = controller == cc::kDataEntryFine;
        parameter.hasFine = isFine || earlyFine_;
        parameter.value =
            isFine ? join(msb(parameter.value), data) : join(data, earlyFine_.value_or(Value7()));
        parameter.hasValue = true;
    }
    if (parameter.hasValue)
        latest_ = parameter;
    return parameter;
}

} // namespace fivepin::midi

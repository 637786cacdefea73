#include "parameter_selection.h"

#include "midi/controllers.h"

namespace fivepin::mapping {
namespace {

bool isRegistered(Controller controller) {
    return controller == cc::kRpn || controller == cc::kRpnFine;
}

bool isOtherHalf(Message first, Message second) {
    return first.channel() == second.channel() && first.controller() != second.controller() &&
           isRegistered(first.controller()) == isRegistered(second.controller());
}

bool mayBeginTakenParameter(Message half, const ParameterSelection::RuleTest& isTaken) {
    const Controller controller = half.controller();
    const bool isCoarse = controller == cc::kRpn || controller == cc::kNrpn;
    for (int other = 0; other < 128; ++other) {
        const Value14 number =
            isCoarse ? join(half.value(), Value7(other)) : join(Value7(other), half.value());
        if (isTaken({isRegistered(controller) ? MessageType::Rpn : MessageType::Nrpn,
                     half.channel(), number.value()}))
            return true;
    }
    return false;
}

} // namespace

void ParameterSelection::select(Message message, std::optional<Address> chosen,
                                const RuleTest& isTaken, Outputs& out) {
    const bool completes = held_.size() == 1 && isOtherHalf(held_.front(), message);
    if (!completes)
        interrupt(out);
    if (completes ? chosen && isTaken(*chosen)
                  : lacksOtherHalf(message) || mayBeginTakenParameter(message, isTaken))
        return held_.push_back(message);
    flush(out);
    pass(message, out);
}

void ParameterSelection::interrupt(Outputs& out) {
    held_.size() == 2 ? dropHeld() : flush(out);
}

void ParameterSelection::consume(Channel channel, Outputs& out) {
    !held_.empty() && held_.front().channel() == channel ? dropHeld() : interrupt(out);
}

bool ParameterSelection::lacksOtherHalf(Message half) const {
    return keptBack_[bitOf(half.channel(), half.controller()) ^ 1U];
}

bool ParameterSelection::needsRepeating(Address chosen, Outputs& out) {
    if (held_.size() == 1 && held_.front().channel() == chosen.channel &&
        lacksOtherHalf(held_.front()))
        dropHeld();
    interrupt(out);
    const bool registered = chosen.type == MessageType::Rpn;
    bool incomplete = false;
    for (const Controller controller :
         {registered ? cc::kRpn : cc::kNrpn, registered ? cc::kRpnFine : cc::kNrpnFine}) {
        incomplete = incomplete || keptBack_[bitOf(chosen.channel, controller)];
        keptBack_.reset(bitOf(chosen.channel, controller));
    }
    return incomplete;
}

void ParameterSelection::flush(Outputs& out) {
    for (const Message message : std::exchange(held_, {}))
        pass(message, out);
}

std::size_t ParameterSelection::bitOf(Channel channel, Controller controller) {
    return std::size_t{4} * channel.index() + controller.value() - cc::kNrpnFine.value();
}

void ParameterSelection::pass(Message message, Outputs& out) {
    keptBack_.reset(bitOf(message.channel(), message.controller()));
    out.push_back({midi::Event::of(message)});
}

void ParameterSelection::dropHeld() {
    for (const Message message : std::exchange(held_, {}))
        keptBack_.set(bitOf(message.channel(), message.controller()));
}

} // namespace fivepin::mapping

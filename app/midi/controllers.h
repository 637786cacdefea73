#pragma once

// The controllers that mean more than their own value.

#include "event.h"

namespace fivepin::cc {

constexpr Controller kBank{0};
constexpr Controller kDataEntry{6};
constexpr Controller kExpression{11};
constexpr Controller kBankFine{32};
constexpr Controller kDataEntryFine{38};
constexpr Controller kSoftPedal{67};
constexpr Controller kPortamentoControl{84}; ///< Its value is the note that the next glides from.
constexpr Controller kVelocityPrefix{88};    ///< The fine half of the next note's velocity.
constexpr Controller kIncrement{96};
constexpr Controller kDecrement{97};
constexpr Controller kNrpnFine{98};
constexpr Controller kNrpn{99};
constexpr Controller kRpnFine{100};
constexpr Controller kRpn{101};

constexpr bool isFine(Controller controller) {
    return controller.value() >= 32 && controller.value() < 64;
}
/// For either half of a pair.
constexpr Controller coarseOf(Controller half) {
    return Controller(half.value() % 32);
}
constexpr Controller fineOf(Controller coarse) {
    return Controller(coarse.value() + 32);
}

constexpr bool choosesParameter(Controller controller) {
    return controller.value() >= kNrpnFine.value() && controller.value() <= kRpn.value();
}
constexpr bool entersData(Controller controller) {
    return controller == kDataEntry || controller == kDataEntryFine || controller == kIncrement ||
           controller == kDecrement;
}

/// Whether it stands for a control of its own, and is no bank, parameter or channel mode.
constexpr bool isControl(Controller controller) {
    const Controller coarse = isFine(controller) ? coarseOf(controller) : controller;
    const int number = coarse.value();
    return coarse != kBank && coarse != kDataEntry &&
           (number < kIncrement.value() || number > kRpn.value()) &&
           number < static_cast<int>(ChannelMode::AllSoundOff);
}

/// Those that are lifted when their source goes away.
constexpr bool isPedal(Controller controller) {
    return controller == kSustain || controller == kSostenuto || controller == kSoftPedal;
}

/// Whether Fivepin does more with it than carry its value, unless its Role says otherwise.
constexpr bool isReserved(Controller controller) {
    return !isControl(controller) || isPedal(controller) || controller == kPortamentoControl ||
           controller == kVelocityPrefix;
}

/// All Sound Off, All Notes Off, and the changes of mode that imply it.
constexpr bool endsAllNotes(Message message) {
    const int number = message.controller().value();
    return message.isChannelMode() && (number == static_cast<int>(ChannelMode::AllSoundOff) ||
                                       number >= static_cast<int>(ChannelMode::AllNotesOff));
}

// The same questions, heeding the event's Role. Any event may be given.

inline bool isUsualControl(const midi::Event& event) {
    return event.is(Type::ControlChange) && event.role.isUsual();
}
inline bool choosesParameter(const midi::Event& event) {
    return isUsualControl(event) && choosesParameter(event.message.controller());
}
inline bool entersData(const midi::Event& event) {
    return isUsualControl(event) && entersData(event.message.controller());
}
inline bool isControl(const midi::Event& event) {
    return event.is(Type::ControlChange) &&
           (!event.role.isUsual() || isControl(event.message.controller()));
}
inline bool isChannelMode(const midi::Event& event) {
    return isUsualControl(event) && event.message.isChannelMode();
}
inline bool endsAllNotes(const midi::Event& event) {
    return isUsualControl(event) && endsAllNotes(event.message);
}
inline bool liftsAPedal(const midi::Event& event) {
    return isUsualControl(event) && isPedal(event.message.controller()) &&
           event.message.value() == Value7();
}
inline bool resetsControllers(const midi::Event& event) {
    return isUsualControl(event) &&
           event.message.controller().value() == static_cast<int>(ChannelMode::ResetAllControllers);
}

/// The 14-bit value that a controller is a half of, if any.
constexpr std::optional<midi::ControllerPair> pairOf(Controller half, midi::Role role) {
    switch (role.kind) {
    case midi::Role::Kind::Coarse: return midi::ControllerPair{half, role.otherHalf};
    case midi::Role::Kind::Fine: return midi::ControllerPair{role.otherHalf, half};
    case midi::Role::Kind::Usual:
        if (half.value() < 64)
            return midi::ControllerPair{coarseOf(half), fineOf(coarseOf(half))};
        return std::nullopt;
    default: return std::nullopt;
    }
}
inline std::optional<midi::ControllerPair> pairOf(const midi::Event& event) {
    return event.is(Type::ControlChange) ? pairOf(event.message.controller(), event.role)
                                         : std::nullopt;
}
inline bool isFine(const midi::Event& event) {
    const auto pair = pairOf(event);
    return pair && pair->fine == event.message.controller();
}

} // namespace fivepin::cc

#pragma once

// The controllers that mean more than their own value.

#include <fivepin/message.h>

namespace fivepin::cc {

constexpr Controller kBank{0};
constexpr Controller kDataEntry{6};
constexpr Controller kExpression{11};
constexpr Controller kBankFine{32};
constexpr Controller kDataEntryFine{38};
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

/// All Sound Off, All Notes Off, and the changes of mode that imply it.
constexpr bool endsAllNotes(Message message) {
    const int number = message.controller().value();
    return message.isChannelMode() && (number == static_cast<int>(ChannelMode::AllSoundOff) ||
                                       number >= static_cast<int>(ChannelMode::AllNotesOff));
}

} // namespace fivepin::cc

#include "rhythm_parts.h"

#include "midi/controllers.h"
#include "midi/names.h"

#include <algorithm>

namespace fivepin::midi {

RhythmParts::RhythmParts(Standard standard) : standard_(standard) {
    for (int index = 0; Part & part : parts_) {
        part.channel = Channel::fromIndex(index++);
        part.drums = part.channel == kDrumChannel;
    }
}

std::optional<Message> RhythmParts::apply(const sysex::ModuleSetting& setting) {
    using Kind = sysex::ModuleSetting::Kind;
    // Many songs send parameters with no reset before them.
    if (standard_ == Standard::GeneralMidi)
        standard_ = setting.standard;
    Part& part = parts_.at(setting.part.index());
    const int value = setting.value.value();
    const auto control = [&](Controller controller) {
        return part.channel
                   ? std::optional(Message::controlChange(*part.channel, controller, setting.value))
                   : std::nullopt;
    };
    switch (setting.kind) {
    case Kind::Reset: *this = RhythmParts(setting.standard); break;
    case Kind::Rhythm: part.drums = value != 0; break;
    case Kind::ReceiveChannel:
        part.channel =
            value < kChannelCount ? std::optional(Channel::fromIndex(value)) : std::nullopt;
        break;
    case Kind::Bank: return control(cc::kBank);
    case Kind::BankFine: return control(cc::kBankFine);
    case Kind::Volume: return control(Controller(7));
    case Kind::Pan: return value == 0 ? std::nullopt : control(Controller(10)); // 0 is at random.
    case Kind::ReverbSend: return control(Controller(91));
    case Kind::ChorusSend: return control(Controller(93));
    case Kind::Program:
        return part.channel ? std::optional(Message::programChange(*part.channel, Program(value)))
                            : std::nullopt;
    default: break;
    }
    return std::nullopt;
}

void RhythmParts::selectBank(Channel channel, Value7 bank) {
    const int number = bank.value();
    const bool decides = standard_ == Standard::Xg ||
                         (standard_ == Standard::GeneralMidi2 && (number == 120 || number == 121));
    for (Part& part : parts_) {
        if (decides && part.channel == channel)
            part.drums = number == 120 || number >= 126;
    }
}

bool RhythmParts::playsDrums(Channel channel) const {
    return std::ranges::any_of(
        parts_, [&](const Part& part) { return part.drums && part.channel == channel; });
}

} // namespace fivepin::midi

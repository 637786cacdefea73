#include "mackie_panel.h"

#include "midi/device/mackie_control.h"
#include "midi/text.h"

namespace fivepin::devices {

std::vector<mapping::Control> mackieControls() {
    using mapping::ControlKind;
    using mapping::MessageType;
    namespace mackie = midi::mackie;
    std::vector<mapping::Control> controls;
    QString section = Text::tr("Strips");
    QString group;
    const auto add = [&](ControlKind kind, const QString& label, const mapping::MessageSpec& send) {
        controls.push_back({.kind = kind,
                            .label = label,
                            .bank = section,
                            .axes = {{send}},
                            .group = group,
                            .size = kind == ControlKind::Button ? mapping::ControlSize::Small
                                                                : mapping::ControlSize::Normal});
    };
    const auto addButton = [&](int note) {
        add(ControlKind::Button, mackie::buttonName(Note(note)),
            {.type = MessageType::Note, .channel = Channel(), .number = Value14(note)});
    };
    const auto addEncoder = [&](const QString& label, int controller) {
        add(ControlKind::Encoder, label,
            {.type = MessageType::Cc,
             .channel = Channel(),
             .number = Value14(controller),
             .encoding = Relative::SignMagnitude});
    };
    const auto addFader = [&](const QString& label, int channel) {
        add(ControlKind::Fader, label,
            {.type = MessageType::PitchBend,
             .channel = Channel::fromIndex(channel),
             .min = Value14(0)});
    };
    for (int strip = 0; strip < mackie::kStrips; ++strip) {
        group = Text::tr("Strip %1").arg(strip + 1);
        addFader(Text::tr("Fader %1").arg(strip + 1), strip);
        addEncoder(Text::tr("V-Pot %1").arg(strip + 1), mackie::kVPot.value() + strip);
        for (const Note first : {mackie::kRecord, mackie::kSolo, mackie::kMute, mackie::kSelect})
            addButton(first.value() + strip);
    }
    section = group = Text::tr("Master");
    addFader(Text::tr("Master Fader"), mackie::kStrips);
    for (int note = mackie::kBankLeft.value(); note <= mackie::kChannelRight.value(); ++note)
        addButton(note);
    section = group = Text::tr("Transport");
    addEncoder(Text::tr("Jog Wheel"), mackie::kJogWheel.value());
    for (int note = mackie::kMarker.value(); note <= mackie::kTransportRecord.value(); ++note)
        addButton(note);
    return controls;
}

} // namespace fivepin::devices

#include "midi/text.h"
#include "module_maps.h"
#include "parameter_block.h"

namespace fivepin::midi::sysex {
namespace {
namespace xg {

using enum ModuleParameter::Form;
using Kind = ModuleSetting::Kind;

// clang-format off
constexpr auto kEffectTypes = std::to_array<NamedCode>({
    {0x00, "none"}, {0x01, "Hall"}, {0x02, "Room"}, {0x03, "Stage"}, {0x04, "Plate"},
    {0x05, "Delay L, C, R"}, {0x06, "Delay L, R"}, {0x07, "Echo"}, {0x08, "Cross Delay"},
    {0x09, "Early Reflections"}, {0x0A, "Gate Reverb"}, {0x0B, "Reverse Gate"},
    {0x10, "White Room"}, {0x11, "Tunnel"}, {0x13, "Basement"}, {0x40, "Thru"}, {0x41, "Chorus"},
    {0x42, "Celeste"}, {0x43, "Flanger"}, {0x44, "Symphonic"}, {0x45, "Rotary Speaker"},
    {0x46, "Tremolo"}, {0x47, "Auto Pan"}, {0x48, "Phaser"}, {0x49, "Distortion"},
    {0x4A, "Overdrive"}, {0x4B, "Amp Simulator"}, {0x4C, "3-Band EQ"}, {0x4D, "2-Band EQ"},
    {0x4E, "Auto Wah"},
});
constexpr auto kPartModes = std::to_array<NamedCode>({
    {0, "normal"}, {1, "drums"}, {2, "drum setup 1"}, {3, "drum setup 2"}, {4, "drum setup 3"},
    {5, "drum setup 4"},
});
constexpr auto kModes = std::to_array<NamedCode>({{0, "mono"}, {1, "poly"}});
constexpr auto kConnections = std::to_array<NamedCode>({{0, "insertion"}, {1, "system"}});

constexpr auto kSystem = std::to_array<ModuleParameter>({
    {0x00, "Master Tune", Bytes}, {0x04, "Master Volume", Number, Kind::MasterVolume},
    {0x05, "Master Attenuator"}, {0x06, "Transpose", Centred, Kind::MasterKeyShift},
    {0x7D, "Drum Setup Reset"},
});
constexpr auto kEffects = std::to_array<ModuleParameter>({
    {0x00, "Reverb Type", Word, {}, kEffectTypes}, {0x0C, "Reverb Return"},
    {0x0D, "Reverb Pan", Centred}, {0x20, "Chorus Type", Word, {}, kEffectTypes},
    {0x2C, "Chorus Return"}, {0x2D, "Chorus Pan", Centred}, {0x2E, "Chorus Send to Reverb"},
    {0x40, "Variation Type", Word, {}, kEffectTypes}, {0x56, "Variation Return"},
    {0x57, "Variation Pan", Centred}, {0x58, "Variation Send to Reverb"},
    {0x59, "Variation Send to Chorus"}, {0x5A, "Variation Connection", Word, {}, kConnections},
    {0x5B, "Variation Part", Channel},
});
constexpr auto kPart = std::to_array<ModuleParameter>({
    {0x00, "Element Reserve"}, {0x01, "Bank MSB", Number, Kind::Bank},
    {0x02, "Bank LSB", Number, Kind::BankFine}, {0x03, "Program", Program, Kind::Program},
    {0x04, "Receive Channel", Channel, Kind::ReceiveChannel}, {0x05, "Mode", Word, {}, kModes},
    {0x06, "Key Assign"}, {0x07, "Part Mode", Word, Kind::Rhythm, kPartModes},
    {0x08, "Note Shift", Centred, Kind::KeyShift}, {0x09, "Detune", Bytes},
    {0x0B, "Volume", Number, Kind::Volume}, {0x0C, "Velocity Depth"}, {0x0D, "Velocity Offset"},
    {0x0E, "Pan", Centred, Kind::Pan}, {0x0F, "Lowest Key"}, {0x10, "Highest Key"},
    {0x11, "Dry Level"}, {0x12, "Chorus Send", Number, Kind::ChorusSend},
    {0x13, "Reverb Send", Number, Kind::ReverbSend}, {0x14, "Variation Send"},
    {0x15, "Vibrato Rate", Centred}, {0x16, "Vibrato Depth", Centred},
    {0x17, "Vibrato Delay", Centred}, {0x18, "Cutoff", Centred}, {0x19, "Resonance", Centred},
    {0x1A, "Attack", Centred}, {0x1B, "Decay", Centred}, {0x1C, "Release", Centred},
    {0x23, "Bend Range", Centred},
});
constexpr auto kDrumKey = std::to_array<ModuleParameter>({
    {0x00, "Pitch", Centred}, {0x01, "Fine Pitch", Centred}, {0x02, "Level"},
    {0x03, "Alternate Group"}, {0x04, "Pan", Centred}, {0x05, "Reverb Send"}, {0x06, "Chorus Send"},
    {0x07, "Variation Send"}, {0x08, "Key Assign"}, {0x09, "Receive Note Off", Switch},
    {0x0A, "Receive Note On", Switch}, {0x0B, "Cutoff", Centred}, {0x0C, "Resonance", Centred},
    {0x0D, "Attack", Centred}, {0x0E, "Decay 1", Centred}, {0x0F, "Decay 2", Centred},
});
// clang-format on

} // namespace xg
} // namespace

std::optional<Decoded> decodeXgParameter(Bytes address, Bytes data) {
    const int high = address[0] << 8 | address[1];
    if (high == 0x0000 && address[2] >= 0x7E && data.size() == 1)
        return Decoded{.name = address[2] == 0x7E ? Text::tr("XG System On")
                                                  : Text::tr("XG All Parameter Reset"),
                       .settings = {{ModuleSetting::Kind::Reset, Standard::Xg}}};
    if (high == 0x0000)
        return ParameterBlock{Standard::Xg, "XG", xg::kSystem}.decode(address[2], data);
    if (high == 0x0201)
        return ParameterBlock{Standard::Xg, "XG", xg::kEffects}.decode(address[2], data);
    if (address[0] == 0x08) {
        std::optional<Decoded> decoded =
            ParameterBlock{Standard::Xg, Text::tr("XG part %1").arg(address[1] + 1), xg::kPart,
                           Channel::fromIndex(address[1] % kChannelCount)}
                .decode(address[2], data);
        if (decoded && address[1] >= kChannelCount) // Such a part listens to another port.
            decoded->settings.clear();
        return decoded;
    }
    if (address[0] >> 4 == 0x3)
        return ParameterBlock{
            Standard::Xg,
            Text::tr("XG drum setup %1, key %2").arg(address[0] % 16 + 1).arg(address[1]),
            xg::kDrumKey}
            .decode(address[2], data);
    return std::nullopt;
}

} // namespace fivepin::midi::sysex

#include "midi/text.h"
#include "module_maps.h"
#include "parameter_block.h"

namespace fivepin::midi::sysex {
namespace {
namespace gs {

using enum ModuleParameter::Form;
using Kind = ModuleSetting::Kind;

// clang-format off
constexpr auto kReverbs = std::to_array<NamedCode>({
    {0, "Room 1"}, {1, "Room 2"}, {2, "Room 3"}, {3, "Hall 1"}, {4, "Hall 2"}, {5, "Plate"},
    {6, "Delay"}, {7, "Panning Delay"},
});
constexpr auto kChoruses = std::to_array<NamedCode>({
    {0, "Chorus 1"}, {1, "Chorus 2"}, {2, "Chorus 3"}, {3, "Chorus 4"}, {4, "Feedback Chorus"},
    {5, "Flanger"}, {6, "Short Delay"}, {7, "Short Delay with Feedback"},
});
constexpr auto kMaps = std::to_array<NamedCode>({{0, "off"}, {1, "drum map 1"}, {2, "drum map 2"}});
constexpr auto kModes = std::to_array<NamedCode>({{0, "mono"}, {1, "poly"}});

constexpr auto kSystem = std::to_array<ModuleParameter>({
    {0x00, "Master Tune", Bytes}, {0x04, "Master Volume", Number, Kind::MasterVolume},
    {0x05, "Master Key Shift", Centred, Kind::MasterKeyShift}, {0x06, "Master Pan", Centred},
});
constexpr auto kEffects = std::to_array<ModuleParameter>({
    {0x10, "Voice Reserve", Bytes}, {0x30, "Reverb Macro", Word, {}, kReverbs},
    {0x31, "Reverb Character"}, {0x32, "Reverb Pre-LPF"}, {0x33, "Reverb Level"},
    {0x34, "Reverb Time"}, {0x35, "Reverb Delay Feedback"}, {0x37, "Reverb Predelay"},
    {0x38, "Chorus Macro", Word, {}, kChoruses}, {0x39, "Chorus Pre-LPF"}, {0x3A, "Chorus Level"},
    {0x3B, "Chorus Feedback"}, {0x3C, "Chorus Delay"}, {0x3D, "Chorus Rate"},
    {0x3E, "Chorus Depth"}, {0x3F, "Chorus Send to Reverb"}, {0x50, "Delay Macro"},
    {0x58, "Delay Level"},
});
constexpr auto kPart = std::to_array<ModuleParameter>({
    {0x00, "Bank", Number, Kind::Bank}, {0x01, "Program", Program, Kind::Program},
    {0x02, "Receive Channel", Channel, Kind::ReceiveChannel}, {0x03, "Receive Pitch Bend", Switch},
    {0x04, "Receive Channel Pressure", Switch}, {0x05, "Receive Program Change", Switch},
    {0x06, "Receive Control Change", Switch}, {0x07, "Receive Key Pressure", Switch},
    {0x08, "Receive Notes", Switch}, {0x09, "Receive RPN", Switch}, {0x0A, "Receive NRPN", Switch},
    {0x13, "Mode", Word, {}, kModes}, {0x14, "Assign Mode"},
    {0x15, "Use for Rhythm Part", Word, Kind::Rhythm, kMaps},
    {0x16, "Key Shift", Centred, Kind::KeyShift}, {0x17, "Pitch Offset", Bytes},
    {0x19, "Level", Number, Kind::Volume}, {0x1A, "Velocity Depth"}, {0x1B, "Velocity Offset"},
    {0x1C, "Pan", Centred, Kind::Pan}, {0x1D, "Lowest Key"}, {0x1E, "Highest Key"},
    {0x21, "Chorus Send", Number, Kind::ChorusSend}, {0x22, "Reverb Send", Number, Kind::ReverbSend},
    {0x23, "Receive Bank Select", Switch}, {0x2C, "Delay Send"}, {0x30, "Vibrato Rate", Centred},
    {0x31, "Vibrato Depth", Centred}, {0x32, "Cutoff", Centred}, {0x33, "Resonance", Centred},
    {0x34, "Attack", Centred}, {0x35, "Decay", Centred}, {0x36, "Release", Centred},
    {0x37, "Vibrato Delay", Centred}, {0x40, "Scale Tuning", Bytes},
});
constexpr auto kDrumKey = std::to_array<NamedCode>({
    {1, "Pitch"}, {2, "Level"}, {3, "Assign Group"}, {4, "Pan"}, {5, "Reverb Send"},
    {6, "Chorus Send"}, {7, "Receive Note Off"}, {8, "Receive Note On"},
});
// clang-format on

/// Block 0 is part 10, and blocks 1 to 9 come before it.
fivepin::Channel partOfBlock(int block) {
    return fivepin::Channel::fromNumber(block == 0 ? 10 : block <= 9 ? block : block + 1);
}

} // namespace gs
} // namespace

std::optional<Decoded> decodeGsParameter(Bytes address, Bytes data) {
    const int high = address[0] << 8 | address[1];
    if (address[2] == 0x7F && data.size() == 1 && (high == 0x4000 || high == 0x0000)) {
        const bool leaves = data[0] == 0x7F;
        return Decoded{.name = leaves      ? Text::tr("GS Exit")
                               : high == 0 ? Text::tr("GS System Mode Set")
                                           : Text::tr("GS Reset"),
                       .settings = {{ModuleSetting::Kind::Reset,
                                     leaves ? Standard::GeneralMidi : Standard::Gs}}};
    }
    if (high == 0x4000)
        return ParameterBlock{Standard::Gs, "GS", gs::kSystem}.decode(address[2], data);
    if (high == 0x4001)
        return ParameterBlock{Standard::Gs, "GS", gs::kEffects}.decode(address[2], data);
    if (high >> 4 == 0x401) {
        const Channel part = gs::partOfBlock(high & 0x0F);
        return ParameterBlock{Standard::Gs, Text::tr("GS part %1").arg(part.number()), gs::kPart,
                              part}
            .decode(address[2], data);
    }
    const QString ofKey = nameOfCode(gs::kDrumKey, address[1] & 0x0F);
    if (address[0] == 0x41 && !ofKey.isEmpty() && data.size() == 1)
        return Decoded{Text::tr("GS drum map %1, key %2 %3 = %4")
                           .arg(address[1] / 16 + 1)
                           .arg(address[2])
                           .arg(ofKey)
                           .arg(data[0])};
    return std::nullopt;
}

} // namespace fivepin::midi::sysex

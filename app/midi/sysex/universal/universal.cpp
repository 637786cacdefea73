#include "universal.h"

#include "midi/hex.h"
#include "midi/sysex/decoders.h"
#include "midi/sysex/manufacturers.h"
#include "midi/text.h"
#include "midi/value_text.h"

#include <algorithm>
#include <array>

namespace fivepin::midi::sysex {
namespace {

constexpr std::uint8_t kNonRealTime = 0x7E;
constexpr std::uint8_t kRealTime = 0x7F;
constexpr int kAnyCommand = -1;

constexpr int kTimeCodeGroup = 0x01;
constexpr int kDeviceControlGroup = 0x04;
constexpr int kMachineControlGroup = 0x06;
constexpr int kInformationGroup = 0x06;
constexpr int kFileDumpGroup = 0x07;
constexpr int kTuningGroup = 0x08;
constexpr int kGeneralMidiGroup = 0x09;
constexpr int kCapabilityInquiryGroup = 0x0D;

struct Known {
    int group;
    int command;
    const char* name;
    std::size_t size = 0; ///< Of the whole message, where that is fixed.
};

// The first that fits counts.
// clang-format off
constexpr auto kNonRealTimeMessages = std::to_array<Known>({
    {0x04, kAnyCommand, "Time Code Cueing"}, {0x06, 0x01, "Identity Request", 6},
    {0x06, 0x02, "Identity Reply"}, {0x07, 0x01, "File Dump Header"},
    {0x07, 0x02, "File Dump Packet"}, {0x07, 0x03, "File Dump Request"},
    {0x09, 0x01, "GM System On", 6}, {0x09, 0x02, "GM System Off", 6},
    {0x09, 0x03, "GM2 System On", 6}, {0x0A, kAnyCommand, "Downloadable Sounds", 6},
    {0x0B, kAnyCommand, "File Reference"}, {0x0C, kAnyCommand, "Visual Control"},
    {0x7B, kAnyCommand, "End of File", 6}, {0x7C, kAnyCommand, "Wait", 6},
    {0x7D, kAnyCommand, "Cancel", 6}, {0x7E, kAnyCommand, "NAK", 6}, {0x7F, kAnyCommand, "ACK", 6},
});
constexpr auto kRealTimeMessages = std::to_array<Known>({
    {0x01, 0x01, "Full Time Code", 10}, {0x01, 0x02, "Time Code User Bits", 15},
    {0x02, kAnyCommand, "Show Control"}, {0x03, kAnyCommand, "Notation"},
    {0x04, 0x01, "Master Volume", 8}, {0x04, 0x02, "Master Balance", 8},
    {0x04, 0x03, "Master Fine Tuning", 8}, {0x04, 0x04, "Master Coarse Tuning", 8},
    {0x04, 0x05, "Global Parameter Control"}, {0x05, kAnyCommand, "Time Code Cueing"},
    {0x06, 0x01, "MMC Stop"}, {0x06, 0x02, "MMC Play"}, {0x06, 0x03, "MMC Deferred Play"},
    {0x06, 0x04, "MMC Fast Forward"}, {0x06, 0x05, "MMC Rewind"}, {0x06, 0x06, "MMC Record Strobe"},
    {0x06, 0x07, "MMC Record Exit"}, {0x06, 0x08, "MMC Record Pause"}, {0x06, 0x09, "MMC Pause"},
    {0x06, 0x0A, "MMC Eject"}, {0x06, 0x0B, "MMC Chase"}, {0x06, 0x0D, "MMC Reset"},
    {0x06, 0x40, "MMC Write"}, {0x06, 0x44, "MMC Locate"}, {0x06, 0x47, "MMC Shuttle"},
    {0x06, kAnyCommand, "MMC Command"}, {0x07, kAnyCommand, "MMC Response"},
    {0x09, kAnyCommand, "Controller Destination"},
    {0x0A, kAnyCommand, "Key-Based Instrument Control"}, {0x0B, kAnyCommand, "Scalable Polyphony"},
});
/// General MIDI 2's global parameters, by slot and parameter.
constexpr auto kEffectParameters = std::to_array<NamedCode>({
    {0x100, "Reverb Type"}, {0x101, "Reverb Time"}, {0x200, "Chorus Type"}, {0x201, "Chorus Rate"},
    {0x202, "Chorus Depth"}, {0x203, "Chorus Feedback"}, {0x204, "Chorus Send to Reverb"},
});
// clang-format on

Value14 wideAt(Bytes data, std::size_t at) {
    return join(Value7(data[at + 1]), Value7(data[at]));
}

TimeCode timeCodeAt(Bytes data, std::size_t at) {
    return TimeCode::fromBytes(data[at], data[at + 1], data[at + 2], data[at + 3]);
}

QString masterValueText(int command, Value14 value) {
    switch (command) {
    case 0x01: return Text::tr("%1 (%2%)").arg(value.value()).arg(qRound(value.value() / 163.83));
    case 0x02: return offsetText(value);
    case 0x03: return fineTuningText(value);
    case 0x04: return coarseTuningText(msb(value));
    default: return {};
    }
}

/// The first four bytes give the widths of slot, parameter and value, and General MIDI 2's slots.
QString effectText(Bytes data) {
    const bool isEffect = data.size() == 7 && std::ranges::count(data.first(4), 1) == 4;
    const QString name =
        isEffect ? nameOfCode(kEffectParameters, data[4] << 8 | data[5]) : QString();
    return name.isEmpty() ? name : Text::tr("%1 = %2").arg(name).arg(data[6]);
}

/// What follows the name.
QString valueOf(const Universal& message) {
    constexpr int kLocate = 0x44;
    const Bytes data = message.data;
    if (const auto time = message.fullTimeCode())
        return timeCodeText(*time);
    if (!message.realTime)
        return {};
    if (message.group == kDeviceControlGroup)
        return message.command == 0x05 ? effectText(data)
                                       : masterValueText(message.command, wideAt(data, 0));
    if (message.group == kMachineControlGroup && message.command == kLocate && data.size() >= 6 &&
        data[1] == 0x01)
        return timeCodeText(timeCodeAt(data, 2));
    return {};
}

std::vector<ModuleSetting> settingsOf(const Universal& message) {
    using Kind = ModuleSetting::Kind;
    if (!message.realTime && message.group == kGeneralMidiGroup)
        return {{Kind::Reset,
                 message.command == 0x03 ? Standard::GeneralMidi2 : Standard::GeneralMidi}};
    if (!message.realTime || message.group != kDeviceControlGroup ||
        (message.command != 0x01 && message.command != 0x04))
        return {};
    return {{message.command == 0x01 ? Kind::MasterVolume : Kind::MasterKeyShift,
             Standard::GeneralMidi, Value7(message.data[1])}};
}

std::optional<Decoded> decodeKnown(const Universal& message) {
    const auto table =
        message.realTime ? std::span<const Known>(kRealTimeMessages) : kNonRealTimeMessages;
    const auto known = std::ranges::find_if(table, [&](const Known& entry) {
        return entry.group == message.group &&
               (entry.command == message.command || entry.command == kAnyCommand) &&
               (entry.size == 0 || entry.size == message.whole.size());
    });
    if (known == table.end())
        return std::nullopt;
    Decoded decoded{.name = QLatin1String(known->name), .settings = settingsOf(message)};
    if (const auto who = message.identity())
        decoded.name += ": " + *who;
    else if (const QString value = valueOf(message); !value.isEmpty())
        decoded.name += u' ' + value;
    if (!message.realTime && message.group == kFileDumpGroup && message.command == 0x02 &&
        message.data.size() > 2)
        decoded.checksum = Checksum::ofXor(message.whole);
    return decoded;
}

std::optional<Decoded> decodeGroup(const Universal& message) {
    if (message.group == kTuningGroup)
        return decodeTuning(message);
    if (!message.realTime && message.group == kCapabilityInquiryGroup)
        return decodeCapabilityInquiry(message);
    if (!message.realTime && (message.group <= 0x03 || message.group == 0x05))
        return decodeSampleDump(message);
    return decodeKnown(message);
}

} // namespace

std::optional<Decoded> decodeUniversal(Bytes message) {
    constexpr Value7 kAllDevices{0x7F};
    const std::optional<Universal> universal = Universal::from(message);
    std::optional<Decoded> decoded = universal ? decodeGroup(*universal) : std::nullopt;
    if (!universal || !decoded)
        return std::nullopt;
    if (!universal->device)
        decoded->name = Text::tr("%1, with no device ID").arg(decoded->name);
    else if (*universal->device != kAllDevices)
        decoded->name = Text::tr("%1, device %2")
                            .arg(decoded->name, QString::number(universal->device->value()));
    return decoded;
}

std::optional<Universal> Universal::from(Bytes message) {
    if (message.size() < 5 || (message[1] != kNonRealTime && message[1] != kRealTime) ||
        message.back() != kSysExEnd)
        return std::nullopt;
    // Read as the standard says, this would be a sample packet for device 6, of the wrong length.
    const bool lacksDevice = message[1] == kNonRealTime && message[2] == kInformationGroup &&
                             message[3] == 0x02 && message.size() >= 14 && message.size() <= 16;
    const std::size_t group = lacksDevice ? 2 : 3;
    return Universal{message,
                     message[1] == kRealTime,
                     lacksDevice ? std::nullopt : std::optional(Value7(message[2])),
                     message[group],
                     message[group + 1],
                     message.size() > group + 3
                         ? message.subspan(group + 2, message.size() - group - 3)
                         : Bytes()};
}

std::optional<TimeCode> Universal::fullTimeCode() const {
    if (!realTime || group != kTimeCodeGroup || command != 0x01 || data.size() != 4)
        return std::nullopt;
    return timeCodeAt(data, 0);
}

std::optional<QString> Universal::identity() const {
    const Bytes id = manufacturerId(data);
    if (realTime || group != kInformationGroup || command != 0x02 || id.empty())
        return std::nullopt;
    const Bytes rest = data.subspan(id.size());
    if (rest.size() < 8)
        return manufacturerText(id);
    return Text::tr("%1, family %2, model %3, version %4")
        .arg(manufacturerText(id), toHex(rest.first(2)), toHex(rest.subspan(2, 2)),
             toHex(rest.subspan(4, 4)));
}

} // namespace fivepin::midi::sysex

#include "universal.h"

#include "manufacturers.h"
#include "midi/hex.h"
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
constexpr int kGeneralMidiGroup = 0x09;

struct Known {
    int group;
    int command;
    const char* name;
};

// The first that fits counts.
// clang-format off
constexpr auto kNonRealTimeMessages = std::to_array<Known>({
    {0x01, kAnyCommand, "Sample Dump Header"}, {0x02, kAnyCommand, "Sample Data Packet"},
    {0x03, kAnyCommand, "Sample Dump Request"}, {0x04, kAnyCommand, "Time Code Cueing"},
    {0x05, kAnyCommand, "Sample Dump Extension"}, {0x06, 0x01, "Identity Request"},
    {0x06, 0x02, "Identity Reply"}, {0x07, kAnyCommand, "File Dump"},
    {0x08, kAnyCommand, "Tuning Standard"}, {0x09, 0x01, "GM System On"},
    {0x09, 0x02, "GM System Off"}, {0x09, 0x03, "GM2 System On"},
    {0x0A, kAnyCommand, "Downloadable Sounds"}, {0x0B, kAnyCommand, "File Reference"},
    {0x0C, kAnyCommand, "Visual Control"}, {0x0D, kAnyCommand, "Capability Inquiry"},
    {0x7B, kAnyCommand, "End of File"}, {0x7C, kAnyCommand, "Wait"}, {0x7D, kAnyCommand, "Cancel"},
    {0x7E, kAnyCommand, "NAK"}, {0x7F, kAnyCommand, "ACK"},
});
constexpr auto kRealTimeMessages = std::to_array<Known>({
    {0x01, 0x01, "Full Time Code"}, {0x01, 0x02, "Time Code User Bits"},
    {0x02, kAnyCommand, "Show Control"}, {0x03, kAnyCommand, "Notation"},
    {0x04, 0x01, "Master Volume"}, {0x04, 0x02, "Master Balance"},
    {0x04, 0x03, "Master Fine Tuning"}, {0x04, 0x04, "Master Coarse Tuning"},
    {0x04, 0x05, "Global Parameter Control"}, {0x05, kAnyCommand, "Time Code Cueing"},
    {0x06, 0x01, "MMC Stop"}, {0x06, 0x02, "MMC Play"}, {0x06, 0x03, "MMC Deferred Play"},
    {0x06, 0x04, "MMC Fast Forward"}, {0x06, 0x05, "MMC Rewind"}, {0x06, 0x06, "MMC Record Strobe"},
    {0x06, 0x07, "MMC Record Exit"}, {0x06, 0x08, "MMC Record Pause"}, {0x06, 0x09, "MMC Pause"},
    {0x06, 0x0A, "MMC Eject"}, {0x06, 0x0B, "MMC Chase"}, {0x06, 0x0D, "MMC Reset"},
    {0x06, 0x40, "MMC Write"}, {0x06, 0x44, "MMC Locate"}, {0x06, 0x47, "MMC Shuttle"},
    {0x06, kAnyCommand, "MMC Command"}, {0x07, kAnyCommand, "MMC Response"},
    {0x08, kAnyCommand, "Tuning Standard"}, {0x09, kAnyCommand, "Controller Destination"},
    {0x0A, kAnyCommand, "Key-Based Instrument Control"}, {0x0B, kAnyCommand, "Scalable Polyphony"},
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

/// What follows the name.
QString valueOf(const Universal& message) {
    constexpr int kLocate = 0x44;
    const Bytes data = message.data;
    if (const auto time = message.fullTimeCode())
        return timeCodeText(*time);
    if (!message.realTime)
        return {};
    if (message.group == kDeviceControlGroup && data.size() == 2)
        return masterValueText(message.command, wideAt(data, 0));
    if (message.group == kMachineControlGroup && message.command == kLocate && data.size() >= 6 &&
        data[1] == 0x01)
        return timeCodeText(timeCodeAt(data, 2));
    return {};
}

} // namespace

std::optional<Universal> Universal::from(Bytes message) {
    if (message.size() < 5 || (message[1] != kNonRealTime && message[1] != kRealTime) ||
        message.back() != kSysExEnd)
        return std::nullopt;
    return Universal{message[1] == kRealTime, Value7(message[2]), message[3], message[4],
                     message.size() > 6 ? message.subspan(5, message.size() - 6) : Bytes()};
}

QString Universal::text() const {
    const auto table = realTime ? std::span<const Known>(kRealTimeMessages) : kNonRealTimeMessages;
    const auto known = std::ranges::find_if(table, [&](const Known& entry) {
        return entry.group == group && (entry.command == command || entry.command == kAnyCommand);
    });
    if (known == table.end())
        return {};
    QString text = QLatin1String(known->name);
    if (const auto who = identity())
        text += ": " + *who;
    else if (const QString value = valueOf(*this); !value.isEmpty())
        text += u' ' + value;
    constexpr Value7 kAllDevices{0x7F};
    return device == kAllDevices ? text : Text::tr("%1, device %2").arg(text).arg(device.value());
}

bool Universal::isGeneralMidiSwitch() const {
    return !realTime && group == kGeneralMidiGroup && command >= 1 && command <= 3;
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

// Mackie Control, which many control surfaces speak.

#include "midi/sysex/decoders.h"
#include "midi/text.h"

namespace fivepin::midi::sysex {
namespace {

// clang-format off
constexpr auto kMackieUnits = std::to_array<NamedCode>({
    {0x10, "Logic Control"}, {0x11, "Logic Control XT"}, {0x14, "Mackie Control"},
    {0x15, "Mackie Control XT"},
});
constexpr auto kMackieCommands = std::to_array<NamedCode>({
    {0x00, "Device Query"}, {0x01, "Host Connection Query"}, {0x02, "Host Connection Reply"},
    {0x03, "Host Connection Confirmation"}, {0x04, "Host Connection Error"},
    {0x0A, "Transport Button Click"}, {0x0B, "Backlight Timeout"}, {0x0C, "Touchless Faders"},
    {0x0E, "Fader Touch Sensitivity"}, {0x0F, "Go Offline"}, {0x10, "Time Code Display"},
    {0x11, "Assignment Display"}, {0x12, "Display"}, {0x13, "Version Request"},
    {0x14, "Version Reply"}, {0x20, "Channel Meter Mode"}, {0x21, "Global Meter Mode"},
    {0x61, "Faders to Minimum"}, {0x62, "All LEDs Off"}, {0x63, "Reset"},
    {0x72, "Display Colours"},
});
// clang-format on

} // namespace

std::optional<Decoded> decodeMackie(Bytes message) {
    constexpr int kColumns = 56;
    constexpr std::size_t kSerialSize = 7;
    if (message.size() < 7)
        return std::nullopt;
    const int command = message[5];
    const QString unit = nameOfCode(kMackieUnits, message[4]);
    const QString name = nameOfCode(kMackieCommands, command);
    if (unit.isEmpty() || name.isEmpty())
        return std::nullopt;
    const QString title = unit + u' ' + name;
    const Bytes data = message.subspan(6, message.size() - 7);
    if (command == 0x12 && !data.empty()) {
        const QString text = asciiText(data.subspan(1));
        return Decoded{Text::tr("%1, line %2, column %3: \"%4\"")
                           .arg(title, QString::number(data[0] / kColumns + 1),
                                QString::number(data[0] % kColumns + 1), text),
                       {},
                       {{"display_offset", data[0]}, {"display_text", text}}};
    }
    if (command >= 0x01 && command <= 0x04 && data.size() >= kSerialSize) {
        const QString serial = asciiText(data.first(kSerialSize)).trimmed();
        return Decoded{Text::tr("%1, serial number \"%2\"").arg(title, serial),
                       {},
                       {{"serial_number", serial}}};
    }
    if (command == 0x14)
        return Decoded{Text::tr("%1: \"%2\"").arg(title, asciiText(data).trimmed())};
    return Decoded{title};
}

} // namespace fivepin::midi::sysex

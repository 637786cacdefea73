#include "mackie_control.h"

#include "midi/text.h"

#include <fivepin/relative.h>

namespace fivepin::midi::mackie {
namespace {

constexpr int kFirstNamedButton = 0x28;
constexpr int kFirstTouch = 0x68;
constexpr int kFirstLamp = 0x71;
constexpr int kFirstRing = 0x30;
constexpr int kExternalControl = 0x2E;
constexpr int kFirstTimeDigit = 0x40; ///< The rightmost.
constexpr int kTimeDigits = 10;
constexpr int kAssignmentDigits = 2;

// clang-format off
constexpr auto kButtons = std::to_array<const char*>({
    "Assign Track", "Assign Send", "Assign Pan", "Assign Plug-in", "Assign EQ", "Assign Instrument",
    "Bank Left", "Bank Right", "Channel Left", "Channel Right", "Flip", "Global View", "Name/Value",
    "SMPTE/Beats", "F1", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "MIDI Tracks", "Inputs",
    "Audio Tracks", "Audio Instruments", "Aux", "Busses", "Outputs", "User", "Shift", "Option",
    "Control", "Alt", "Read/Off", "Write", "Trim", "Touch", "Latch", "Group", "Save", "Undo",
    "Cancel", "Enter", "Marker", "Nudge", "Cycle", "Drop", "Replace", "Click", "Solo", "Rewind",
    "Fast Forward", "Stop", "Play", "Record", "Up", "Down", "Left", "Right", "Zoom", "Scrub",
    "User Switch 1", "User Switch 2",
});
constexpr auto kLamps = std::to_array<const char*>({
    "SMPTE LED", "Beats LED", "Rude Solo LED", "", "", "Relay Click",
});
// clang-format on
static_assert(kFirstNamedButton + kButtons.size() == kFirstTouch);

bool isAmong(int number, int first, int count) {
    return number >= first && number < first + count;
}

ParameterReading namedReading(const QString& name, int number, const QString& label, double share) {
    return {name, {number, false, label, true, false}, share};
}

QString faderName(int index) {
    return index < kStrips ? Text::tr("Fader %1").arg(index + 1) : Text::tr("Master Fader");
}

/// Six bits stand for the ASCII characters from the space to the underscore. The seventh is a dot.
QString digitText(Value7 value) {
    const int code = value.value() & 0x3F;
    return QChar(code < 0x20 ? code + 0x40 : code) +
           QString((value.value() & 0x40) != 0 ? "." : "");
}

std::optional<ParameterReading> readButton(Message message) {
    const QString name = buttonName(message.note());
    if (name.isEmpty())
        return std::nullopt;
    const int level = message.startsNote() ? message.value().value() : 0;
    const QString label = isAmong(message.note().value(), kFirstTouch, kStrips + 1)
                              ? (level > 0 ? Text::tr("Touched") : Text::tr("Released"))
                          : level == 0 ? Text::tr("Off")
                          : level == 1 ? Text::tr("Blinking")
                                       : Text::tr("On");
    return namedReading(name, level, label, level > 0 ? 1 : 0);
}

ParameterReading readRing(int strip, Value7 value) {
    constexpr int kLights = 11;
    const std::array modes{Text::tr("Dot at %1"), Text::tr("From the centre to %1"),
                           Text::tr("Filled to %1"), Text::tr("Spread %1")};
    const int position = value.value() & 0x0F;
    QString label =
        position == 0 ? Text::tr("Off") : modes.at(value.value() >> 4 & 3).arg(position);
    if ((value.value() & 0x40) != 0)
        label = Text::tr("%1, lower LED on").arg(label);
    return namedReading(Text::tr("V-Pot %1 Ring").arg(strip + 1), position, label,
                        std::min(1.0, position / double{kLights}));
}

std::optional<ParameterReading> readControl(int number, Value7 value) {
    const auto turned = [&](const QString& name) {
        const int steps = decodeRelative(Relative::SignMagnitude, value);
        return ParameterReading{name, {steps, true}, 0.5 + steps / 128.0};
    };
    const auto digit = [&](const QString& name) {
        return namedReading(name, value.value(), u'"' + digitText(value) + u'"', 0);
    };
    if (isAmong(number, kVPot.value(), kStrips))
        return turned(Text::tr("V-Pot %1").arg(number - kVPot.value() + 1));
    if (number == kJogWheel.value())
        return turned(Text::tr("Jog Wheel"));
    if (number == kExternalControl)
        return ParameterReading{
            Text::tr("External Control"), {value.value()}, value.value() / 127.0};
    if (isAmong(number, kFirstRing, kStrips))
        return readRing(number - kFirstRing, value);
    if (isAmong(number, kFirstTimeDigit, kTimeDigits))
        return digit(Text::tr("Time Digit %1").arg(kFirstTimeDigit + kTimeDigits - number));
    if (const int first = kFirstTimeDigit + kTimeDigits; isAmong(number, first, kAssignmentDigits))
        return digit(Text::tr("Assignment Digit %1").arg(first + kAssignmentDigits - number));
    return std::nullopt;
}

ParameterReading readMeter(Value7 value) {
    constexpr auto kDecibels =
        std::to_array({-60, -50, -40, -30, -20, -14, -10, -8, -6, -4, -2, 0});
    constexpr int kOverload = 0x0E;
    const int level = value.value() & 0x0F;
    const int lit = std::min<int>(level, kDecibels.size());
    const QString label = level == 0           ? Text::tr("Off")
                          : level == kOverload ? Text::tr("Overload")
                          : level > kOverload  ? Text::tr("Overload cleared")
                          : level > lit        ? Text::tr("Above 0 dB")
                                               : Text::tr("%1 dB").arg(kDecibels.at(lit - 1));
    return namedReading(Text::tr("Meter %1").arg((value.value() >> 4) + 1), level, label,
                        level > kOverload ? 0 : lit / static_cast<double>(kDecibels.size()));
}

} // namespace

SharedDevice device() {
    static const SharedDevice one = std::make_shared<Device>(DeviceDescription{"Mackie", "Control"},
                                                             Device::Effect::MackieControl);
    return one;
}

Roles roles() {
    Roles all{.makesSound = false};
    all.controllers.fill({Role::Kind::Plain});
    return all;
}

QString buttonName(Note note) {
    const int number = note.value();
    if (number < kFirstNamedButton) {
        const std::array rows{Text::tr("Record %1"), Text::tr("Solo %1"), Text::tr("Mute %1"),
                              Text::tr("Select %1"), Text::tr("V-Pot %1 Switch")};
        return rows.at(number / kStrips).arg(number % kStrips + 1);
    }
    if (number < kFirstTouch)
        return kButtons.at(number - kFirstNamedButton);
    if (number < kFirstLamp)
        return Text::tr("%1 Touch").arg(faderName(number - kFirstTouch));
    return isAmong(number, kFirstLamp, kLamps.size()) ? kLamps.at(number - kFirstLamp) : "";
}

std::optional<ParameterReading> read(Message message) {
    const int channel = message.channel().index();
    if (message.type() == Type::PitchBend && channel <= kStrips) {
        const int value = message.value14().value();
        return ParameterReading{faderName(channel), {value}, value / 16383.0};
    }
    // Some DAWs send the digits on channel 16.
    if (message.type() == Type::ControlChange &&
        (channel == 0 ||
         (channel == kChannelCount - 1 && message.controller().value() >= kFirstTimeDigit)))
        return readControl(message.controller().value(), message.value());
    if (channel != 0)
        return std::nullopt;
    if (message.type() == Type::ChannelPressure)
        return readMeter(message.value());
    return message.startsNote() || message.endsNote() ? readButton(message) : std::nullopt;
}

bool isTimeDigit(Controller controller) {
    return isAmong(controller.value(), kFirstTimeDigit, kTimeDigits);
}

QString timeDisplay(const std::array<std::optional<Value7>, 128>& controllers) {
    constexpr Value7 kSpace{0x20};
    QString text;
    for (int digit = kTimeDigits - 1; digit >= 0; --digit) {
        text += digitText(controllers.at(kFirstTimeDigit + digit).value_or(kSpace));
        // Hours or bars have three digits, the next two fields two each, and the last three.
        if (digit == 7 || digit == 5 || digit == 3)
            text += u' ';
    }
    return text.simplified();
}

} // namespace fivepin::midi::mackie

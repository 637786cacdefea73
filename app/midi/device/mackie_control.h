#pragma once

// The channel messages of Mackie Control, in both directions. Its SysEx is in sysex/makers.

#include "device.h"

namespace fivepin::midi::mackie {

constexpr int kStrips = 8;

// Each is the first of eight, one for each strip.
constexpr Note kRecord{0x00};
constexpr Note kSolo{0x08};
constexpr Note kMute{0x10};
constexpr Note kSelect{0x18};
constexpr Controller kVPot{0x10};

constexpr Controller kJogWheel{0x3C};
constexpr Note kBankLeft{0x2E};
constexpr Note kChannelRight{0x31};
constexpr Note kMarker{0x54};
constexpr Note kTransportRecord{0x5F};

SharedDevice device();
Roles roles();

/// Of a button, its lamp or a fader's touch sensor. Empty if the note is none.
QString buttonName(Note note);
std::optional<ParameterReading> read(Message message);

/// Whether the controller sets a character of the time display.
bool isTimeDigit(Controller controller);
/// What that display shows after these values of controllers. Empty if none has been set.
QString timeDisplay(const std::array<std::optional<Value7>, 128>& controllers);

} // namespace fivepin::midi::mackie

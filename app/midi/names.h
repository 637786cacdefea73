#pragma once

#include <fivepin/values.h>

#include <QString>

#include <optional>

namespace fivepin::midi {

/// General MIDI keeps channel 10 for percussion.
constexpr Channel kDrumChannel = Channel::fromNumber(10);

/// What note 60 is called, on which makers disagree.
enum class MiddleC : std::uint8_t { C3 = 3, C4 = 4 };

QString noteName(Note note, MiddleC middleC = MiddleC::C4);
/// The reverse, in any letter case and with flats too.
std::optional<Note> noteFromName(const QString& name, MiddleC middleC);
/// Covers the channel modes too. "Undefined" where MIDI 1.0 gives no name.
QString controllerName(Controller controller);
/// The General MIDI instrument.
QString programName(Program program);
/// The General MIDI group of eight that it is in.
QString familyName(Program program);
/// Empty where MIDI 1.0 gives no name.
QString registeredParameterName(Value14 number);

} // namespace fivepin::midi

#pragma once

#include "instrument.h"
#include "names.h"
#include "utf8_text.h"

namespace fivepin::midi {

/// How the user wants numbers written.
struct Notation {
    MiddleC middleC = MiddleC::C4;
    bool programsFromOne = true;
    bool hex = false;

    /// "100" or "64h".
    QString number(int value) const;
    void writeNumber(Utf8Text& out, int value) const;
    QString programNumber(Program program) const;

    bool operator==(const Notation& other) const = default;
};

/// Names and numbers for the messages of one port. A device's own names come before General MIDI's.
struct Naming {
    Notation notation;
    const Instrument* instrument = nullptr;

    /// "D2 Acoustic Snare (38)".
    QString note(Note note, const Sound& sound) const;
    /// "Channel Volume (7)".
    QString controller(Controller controller) const;
    /// "Violin (41), Strings, bank 128 (1:0)".
    QString program(const Sound& sound) const;
    /// "Pitch Bend Range (0) = 12 semitones", as it follows "RPN" or "NRPN".
    QString parameter(const Parameter& parameter, Channel channel) const;

    // The same, appended.
    void writeNote(Utf8Text& out, Note note, const Sound& sound) const;
    void writeController(Utf8Text& out, Controller controller) const;
    void writeProgram(Utf8Text& out, const Sound& sound) const;
    void writeParameter(Utf8Text& out, const Parameter& parameter, Channel channel) const;
    /// "Pitch Bend Range (0)".
    void writeParameterName(Utf8Text& out, const Parameter& parameter) const;
};

} // namespace fivepin::midi

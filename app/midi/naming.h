#pragma once

#include "device/device.h"
#include "labels.h"
#include "notation.h"

namespace fivepin::midi {

/// Names and numbers for the messages of one port. A device's own names come first, then a
/// mapping's labels, then General MIDI's names.
struct Naming {
    Notation notation;
    const Device* device = nullptr;
    const Labels* labels = nullptr;
    Direction direction = Direction::In; ///< Labels differ by it.

    Naming towards(Direction way) const { return {notation, device, labels, way}; }
    bool hasOwnNames() const { return device != nullptr || labels != nullptr; }
    /// The parameter that the event sets on the device, if there is a device and it has one.
    std::optional<ParameterReading> read(const Event& event) const;

    /// "D2 Acoustic Snare (38)".
    QString note(Channel channel, Note note, const Sound& sound) const;
    /// "Channel Volume (7)".
    QString controller(Channel channel, Controller controller) const;
    /// "Violin (41), Strings, bank 128 (1:0)".
    QString program(Channel channel, const Sound& sound) const;
    /// "Pitch Bend Range (0) = 12 semitones", as it follows "RPN" or "NRPN".
    QString parameter(const Parameter& parameter, Channel channel) const;

    // The same, appended.
    void writeNote(Utf8Text& out, Channel channel, Note note, const Sound& sound) const;
    void writeController(Utf8Text& out, Channel channel, Controller controller) const;
    void writeProgram(Utf8Text& out, Channel channel, const Sound& sound) const;
    void writeParameter(Utf8Text& out, const Parameter& parameter, Channel channel) const;
    /// "Pitch Bend Range (0)".
    void writeParameterName(Utf8Text& out, Channel channel, const Parameter& parameter) const;

private:
    QString labelOf(Label::Kind kind, Channel channel, int number) const;
};

} // namespace fivepin::midi

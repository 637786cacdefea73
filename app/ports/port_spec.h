#pragma once

#include <QString>

#include <cstdint>

namespace fivepin::ports {

/// For --help.
constexpr const char* kPortHelp = R"(A PORT is one of:
  NAME, alsa:NAME, jack:NAME   an existing port, or a part of its name
  virtual:NAME                 a port of our own, for other programs to connect to
  spy:NAME                     an input: what other programs send to the port NAME
  rtmidi:NAME                  an existing port, through the RtMidi library
  serial:DEVICE[@BAUD]         plain MIDI bytes on a serial line (115200 unless given)
  bridge:DEVICE                a board with the Fivepin firmware
  demo                         a simulated board with DIN OUT cabled to DIN IN
  synth                        the built-in synthesizer)";

/// A port as the user names it: `jack:NAME`, `serial:/dev/ttyACM0@31250`, `synth` and so on.
struct PortSpec {
    enum class Kind : std::uint8_t {
        System,
        Alsa,
        Jack,
        RtMidi,
        Virtual,
        Spy,
        Serial,
        Bridge,
        Demo,
        Synth
    };
    static constexpr std::int32_t kDefaultBaudRate = 115200;

    Kind kind = Kind::System;
    QString name; ///< The port's name or the device's path.
    std::int32_t baudRate = kDefaultBaudRate;

    /// Throws Error.
    static PortSpec parse(const QString& text);
    /// Also throws Error for a port that cannot be an input.
    static PortSpec parseInput(const QString& text);
    /// Also throws Error for a port that cannot be an output.
    static PortSpec parseOutput(const QString& text);
    static PortSpec demo() { return {Kind::Demo, {}}; }
    static PortSpec synth() { return {Kind::Synth, {}}; }

    /// The form that parse() reads.
    QString toString() const;
    /// A name to show until the port is open.
    QString label() const;

    /// The port that a spy listens in on.
    PortSpec spied() const;

    /// Whether it names a port that a device or another program has in ALSA, JACK or the like.
    bool isExisting() const { return kind <= Kind::RtMidi; }
    /// Whether one open device serves both directions.
    bool isDuplex() const { return kind == Kind::Serial || isBoard(); }
    bool isBoard() const { return kind == Kind::Bridge || kind == Kind::Demo; }

    bool operator==(const PortSpec& other) const = default;
};

} // namespace fivepin::ports

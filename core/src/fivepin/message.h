#pragma once

#include "values.h"

namespace fivepin {

/// Every message but SysEx. The values are status bytes, on channel 1 where there is a channel.
enum class Type : uint8_t {
    NoteOff = 0x80,
    NoteOn = 0x90,
    PolyPressure = 0xA0,
    ControlChange = 0xB0,
    ProgramChange = 0xC0,
    ChannelPressure = 0xD0,
    PitchBend = 0xE0,
    TimeCode = 0xF1,
    SongPosition = 0xF2,
    SongSelect = 0xF3,
    TuneRequest = 0xF6,
    Clock = 0xF8,
    Start = 0xFA,
    Continue = 0xFB,
    Stop = 0xFC,
    ActiveSensing = 0xFE,
    Reset = 0xFF,
};

/// Channel mode messages are control changes with these numbers.
enum class ChannelMode : uint8_t {
    AllSoundOff = 120,
    ResetAllControllers = 121,
    LocalControl = 122,
    AllNotesOff = 123,
    OmniOff = 124,
    OmniOn = 125,
    MonoOn = 126,
    PolyOn = 127,
};

constexpr uint8_t kSysExStart = 0xF0;
constexpr uint8_t kSysExEnd = 0xF7;

constexpr bool isStatusByte(uint8_t byte) {
    return byte >= 0x80;
}
constexpr bool isChannelStatus(uint8_t byte) {
    return byte >= 0x80 && byte < 0xF0;
}
constexpr bool isRealTimeStatus(uint8_t byte) {
    return byte >= 0xF8;
}
constexpr bool isUndefinedStatus(uint8_t byte) {
    return byte == 0xF4 || byte == 0xF5 || byte == 0xF9 || byte == 0xFD;
}
/// Whether `byte` opens a Message: any defined status byte but the two of SysEx.
constexpr bool isMessageStatus(uint8_t byte) {
    return isStatusByte(byte) && !isUndefinedStatus(byte) && byte != kSysExStart &&
           byte != kSysExEnd;
}
/// How many data bytes follow a status byte for which isMessageStatus() holds.
[[gnu::always_inline]] constexpr uint8_t dataLength(uint8_t status) {
    return status < 0xF0 ? ((status & 0xE0) == 0xC0 ? 1 : 2)
                         : (status == 0xF2 ? 2 : (status == 0xF1 || status == 0xF3 ? 1 : 0));
}

/// One MIDI 1.0 message of one to three bytes. There is no way to make an invalid one.
class Message {
public:
    /// A Note Off for note 0 on channel 1.
    constexpr Message() : Message(0x80, 0, 0) {}

    static constexpr Message noteOff(Channel channel, Note note, Value7 velocity = Value7()) {
        return {Type::NoteOff, channel, note.value(), velocity.value()};
    }
    static constexpr Message noteOn(Channel channel, Note note, Value7 velocity) {
        return {Type::NoteOn, channel, note.value(), velocity.value()};
    }
    static constexpr Message polyPressure(Channel channel, Note note, Value7 pressure) {
        return {Type::PolyPressure, channel, note.value(), pressure.value()};
    }
    static constexpr Message controlChange(Channel channel, Controller controller, Value7 value) {
        return {Type::ControlChange, channel, controller.value(), value.value()};
    }
    /// `value` is kept only where the mode takes one: Local Control (0 off, else on) and Mono On
    /// (a count of channels, 0 to 16).
    static constexpr Message channelMode(Channel channel, ChannelMode mode,
                                         Value7 value = Value7()) {
        return {Type::ControlChange, channel, static_cast<uint8_t>(mode),
                modeValue(mode, value.value())};
    }
    static constexpr Message programChange(Channel channel, Program program) {
        return {Type::ProgramChange, channel, program.value(), 0};
    }
    static constexpr Message channelPressure(Channel channel, Value7 pressure) {
        return {Type::ChannelPressure, channel, pressure.value(), 0};
    }
    static constexpr Message pitchBend(Channel channel, Value14 bend) {
        return {Type::PitchBend, channel, lsb(bend).value(), msb(bend).value()};
    }
    /// A quarter frame: the piece (0 to 7) in bits 4 to 6, its nibble in bits 0 to 3.
    static constexpr Message timeCode(Value7 quarterFrame) {
        return {0xF1, quarterFrame.value(), 0};
    }
    static constexpr Message songPosition(Value14 sixteenths) {
        return {0xF2, lsb(sixteenths).value(), msb(sixteenths).value()};
    }
    static constexpr Message songSelect(Value7 song) { return {0xF3, song.value(), 0}; }
    static constexpr Message tuneRequest() { return {0xF6, 0, 0}; }
    static constexpr Message clock() { return {0xF8, 0, 0}; }
    static constexpr Message start() { return {0xFA, 0, 0}; }
    /// Continue, under a name that C++ allows.
    static constexpr Message resume() { return {0xFB, 0, 0}; }
    static constexpr Message stop() { return {0xFC, 0, 0}; }
    static constexpr Message activeSensing() { return {0xFE, 0, 0}; }
    static constexpr Message reset() { return {0xFF, 0, 0}; }

    /// Fills `out` if the `size` bytes are exactly one message, status byte included.
    static bool fromBytes(const uint8_t* bytes, uint8_t size, Message& out) {
        if (size == 0 || !isMessageStatus(bytes[0]) || size != 1 + dataLength(bytes[0]))
            return false;
        const uint8_t first = size > 1 ? bytes[1] : 0;
        const uint8_t second = size > 2 ? bytes[2] : 0;
        if (isStatusByte(first) || isStatusByte(second))
            return false;
        out = Message(bytes[0], first, second);
        return true;
    }

    constexpr uint8_t status() const { return bytes_[0]; }
    constexpr const uint8_t* bytes() const { return bytes_; }
    constexpr uint8_t size() const { return static_cast<uint8_t>(1 + dataLength(status())); }
    constexpr Type type() const {
        return static_cast<Type>(hasChannel() ? status() & 0xF0 : status());
    }

    constexpr bool hasChannel() const { return isChannelStatus(status()); }
    constexpr bool isRealTime() const { return isRealTimeStatus(status()); }
    constexpr bool isChannelMode() const {
        return type() == Type::ControlChange && bytes_[1] >= 120;
    }
    constexpr bool startsNote() const { return type() == Type::NoteOn && bytes_[2] != 0; }
    /// A Note Off, or a Note On with velocity 0.
    constexpr bool endsNote() const {
        return type() == Type::NoteOff || (type() == Type::NoteOn && bytes_[2] == 0);
    }

    // Each of these is meaningful only for the types that have the field.
    constexpr Channel channel() const { return Channel::fromIndex(status() & 0x0F); }
    constexpr Note note() const { return Note(bytes_[1]); }
    constexpr Controller controller() const { return Controller(bytes_[1]); }
    constexpr Program program() const { return Program(bytes_[1]); }
    /// The last data byte: a velocity, pressure, controller value, quarter frame or song.
    constexpr Value7 value() const { return Value7(size() == 3 ? bytes_[2] : bytes_[1]); }
    /// The bend or the song position.
    constexpr Value14 value14() const { return join(Value7(bytes_[2]), Value7(bytes_[1])); }

    constexpr bool operator==(const Message& other) const {
        return bytes_[0] == other.bytes_[0] && bytes_[1] == other.bytes_[1] &&
               bytes_[2] == other.bytes_[2];
    }
    constexpr bool operator!=(const Message& other) const { return !(*this == other); }

private:
    friend class Parser;

    constexpr Message(uint8_t status, uint8_t first, uint8_t second)
        : bytes_{status, first, second} {}
    constexpr Message(Type type, Channel channel, uint8_t first, uint8_t second)
        : Message(static_cast<uint8_t>(static_cast<uint8_t>(type) | channel.index()), first,
                  second) {}

    static constexpr uint8_t modeValue(ChannelMode mode, uint8_t value) {
        return mode == ChannelMode::LocalControl
                   ? (value == 0 ? 0 : 127)
                   : (mode == ChannelMode::MonoOn ? (value > 16 ? 16 : value) : 0);
    }

    uint8_t bytes_[3];
};

/// The two control changes that carry a 14-bit value. Send `coarse` first: it resets the fine half.
struct ControlPair {
    Message coarse;
    Message fine;
};

constexpr ControlPair controlChange14(Channel channel, CoarseController controller, Value14 value) {
    return {Message::controlChange(channel, Controller(controller.value()), msb(value)),
            Message::controlChange(channel, Controller(controller.value() + 32), lsb(value))};
}

} // namespace fivepin

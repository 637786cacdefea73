#pragma once

#include "midi/event.h"

#include <QJsonValue>

#include <vector>

namespace fivepin::midi::sysex {

/// It is always the byte before the F7.
struct Checksum {
    Value7 sent;
    Value7 right;

    bool isRight() const { return sent == right; }

    /// For one that makes the bytes from the offset `first` on add up to a multiple of 128.
    static Checksum ofSum(Bytes message, std::size_t first);
    /// For one that is the XOR of all bytes after the F0, as in universal messages.
    static Checksum ofXor(Bytes message);
};

/// Something that a message says, for its line of JSON.
struct Field {
    const char* key;
    QJsonValue value;
};

/// What a message changes in a General MIDI, GS or XG sound module.
struct ModuleSetting {
    enum class Kind : std::uint8_t {
        None,
        Reset,
        MasterVolume,
        MasterKeyShift, ///< 64 is none.
        // The rest are for one part.
        ReceiveChannel, ///< Its index. Above 15, the part is off.
        Rhythm,         ///< 0 is a melodic part.
        Bank,
        BankFine,
        Program,
        KeyShift,
        Volume,
        Pan,
        ReverbSend,
        ChorusSend,
    };

    Kind kind;
    Standard standard;
    Value7 value{};
    Channel part{}; ///< A part is known by the channel that it has after a reset.
};

/// What a decoder makes of a message.
struct Decoded {
    QString name; ///< With its values, and without the checksum.
    std::optional<Checksum> checksum{};
    std::vector<Field> fields{};
    std::vector<ModuleSetting> settings{};

    bool hasWrongChecksum() const { return checksum && !checksum->isRight(); }
};

/// Takes a message that has its F0 and F7. Nothing if it is not known.
using DecodeFunction = std::optional<Decoded> (*)(Bytes message);

/// Characters from a device, with a space for each that cannot be shown.
QString asciiText(Bytes characters);
/// A number in 7-bit bytes, the lowest first.
int littleEndian(Bytes bytes);

/// A row of a table of names.
struct NamedCode {
    int code;
    const char* name;
};
/// Empty for a code that the table lacks.
QString nameOfCode(std::span<const NamedCode> table, int code);

} // namespace fivepin::midi::sysex

#pragma once

// What earlier messages add to the meaning of one. The log keeps a Context for each of millions of
// messages, so every alternative is at most eight bytes, with no padding.

#include <fivepin/values.h>

#include <cstdint>
#include <variant>

namespace fivepin::midi {

enum class MpeRole : std::uint8_t { None, LowerManager, LowerMember, UpperManager, UpperMember };

/// What a sound module was last reset to. It decides which channels are drums, and their names.
enum class Standard : std::uint8_t { GeneralMidi, GeneralMidi2, Gs, Xg };

/// Drum kits whose keys are not General MIDI's.
enum class KitLayout : std::uint8_t { Usual, Orchestra, Effects };

/// Which half of a 14-bit controller or parameter value a device sends first. MIDI says coarse.
enum class HalfOrder : std::uint8_t { CoarseFirst, FineFirst };

/// What a port's device makes of a message, where that differs from General MIDI.
struct Role {
    enum class Kind : std::uint8_t {
        Usual,
        /// A value and no more: a controller that is no half, pedal, RPN, NRPN or channel mode, or
        /// a note or bend that makes no sound.
        Plain,
        Coarse,
        Fine,
        Drum, ///< A note that needs no Note Off.
    };
    Kind kind = Kind::Usual;
    Controller otherHalf{}; ///< For Coarse and Fine.

    bool isUsual() const { return kind == Kind::Usual; }
    bool isPlain() const { return kind == Kind::Plain; }
    /// Whether it holds, ends and chooses nothing, so that it is never to be released.
    bool isOnlyAValue() const { return !isUsual() && kind != Kind::Drum; }
    bool operator==(const Role& other) const = default;
};

/// The two controllers of a 14-bit value.
struct ControllerPair {
    Controller coarse;
    Controller fine;

    bool operator==(const ControllerPair& other) const = default;
};

/// On notes, key pressure and program changes: what the channel is set to play.
struct Sound {
    Value14 bank;
    Program program;
    bool hasBank = false;
    bool drums = false;
    MpeRole role = MpeRole::None;
    Standard standard = Standard::GeneralMidi;
    KitLayout kit = KitLayout::Usual;

    bool operator==(const Sound& other) const = default;
};

/// On the second half of a 14-bit controller, once the first is known.
struct WideValue {
    Value14 value;
    ControllerPair pair;

    bool operator==(const WideValue& other) const = default;
};

/// On the message that completes the choice of an RPN or NRPN, and on those that change it.
struct Parameter {
    enum class Action : std::uint8_t { Select, Set, Increment, Decrement };
    static constexpr Value14 kNull{16383};

    Value14 number;
    Value14 value;
    Action action = Action::Select;
    bool registered = false;
    bool hasValue = false; ///< A step from an unknown value has none.
    bool hasFine = false;  ///< Without it, only the coarse half of `value` was sent.

    bool operator==(const Parameter& other) const = default;
};

/// The registered parameters of MIDI 1.0 and MPE.
namespace rpn {
constexpr Value14 kBendRange{0};
constexpr Value14 kFineTuning{1};
constexpr Value14 kCoarseTuning{2};
constexpr Value14 kTuningProgram{3};
constexpr Value14 kTuningBank{4};
constexpr Value14 kModulationRange{5};
constexpr Value14 kMpeZone{6};
} // namespace rpn

/// On a pitch bend.
struct BendRange {
    std::uint16_t cents = 200;

    double semitonesAt(Value14 bend) const {
        return (bend.value() - kBendCentre.value()) * (cents / 100.0) / kBendCentre.value();
    }
    bool operator==(const BendRange& other) const = default;
};

/// On the last of eight quarter frames.
struct TimeCode {
    enum class Rate : std::uint8_t { Fps24, Fps25, Fps30Drop, Fps30 };

    std::uint8_t hours = 0;
    std::uint8_t minutes = 0;
    std::uint8_t seconds = 0;
    std::uint8_t frames = 0;
    Rate rate = Rate::Fps24;

    /// From the four bytes as MIDI has them, with the rate above the hours.
    static constexpr TimeCode fromBytes(unsigned hour, unsigned minute, unsigned second,
                                        unsigned frame) {
        return {static_cast<std::uint8_t>(hour & 0x1FU), static_cast<std::uint8_t>(minute & 0x3FU),
                static_cast<std::uint8_t>(second & 0x3FU), static_cast<std::uint8_t>(frame & 0x1FU),
                static_cast<Rate>(hour >> 5U & 3U)};
    }
    bool operator==(const TimeCode& other) const = default;
};

/// On a clock, from the ticks before it.
struct ClockReading {
    std::uint16_t tenthsOfBpm = 0;
    std::uint16_t jitterTenthsOfMs = 0;

    double bpm() const { return tenthsOfBpm / 10.0; }
    double jitterMs() const { return jitterTenthsOfMs / 10.0; }
    bool operator==(const ClockReading& other) const = default;
};

/// On a meta event: the encoding of its file's text. See charset.h.
enum class Charset : std::uint8_t { Utf8, Windows1252 };

using Context = std::variant<std::monostate, Sound, WideValue, Parameter, BendRange, TimeCode,
                             ClockReading, Charset>;

} // namespace fivepin::midi

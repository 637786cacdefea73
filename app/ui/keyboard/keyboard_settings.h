#pragma once

#include "key_map.h"
#include "piano_layout.h"

namespace fivepin::ui {

/// What is written on the piano's keys.
enum class PianoLabels : std::uint8_t { Octaves, Notes, ComputerKeys };

struct KeyboardSettings {
    static constexpr int kMaxOctave = 4;
    static constexpr int kMaxTransposition = 12;

    Channel channel;
    int octave = 0;
    Value7 velocity{100};
    PianoSize size = PianoSize::Keys88;
    int transposition = 0;
    PianoLabels labels = PianoLabels::Octaves;
    KeyMap keys = usualKeyMap();

    bool operator==(const KeyboardSettings& other) const = default;
};

} // namespace fivepin::ui

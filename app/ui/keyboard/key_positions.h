#pragma once

#include <QKeyEvent>

#include <optional>

namespace fivepin::ui {

/// The notes that the computer's keys play at octave 0.
constexpr int kLowestTypedNote = 48;
constexpr int kHighestTypedNote = 79;

struct KeyPosition {
    std::uint32_t id; ///< Differs between two keys that play the same note.
    int note;         ///< At octave 0.
};

/// Finds a key by where it lies, whatever the layout prints on it.
std::optional<KeyPosition> positionOf(const QKeyEvent& event);

} // namespace fivepin::ui

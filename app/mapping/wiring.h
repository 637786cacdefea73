#pragma once

#include <QJsonObject>
#include <fivepin/controls/layout.h>
#include <optional>
#include <vector>

namespace fivepin::mapping {

/// A pin by its label on the board, with the channel of the multiplexer that is on it: "A0:5".
struct PinName {
    bool isAnalog = false;
    std::uint8_t number = 0;
    std::optional<std::uint8_t> channel{};

    static std::optional<PinName> parse(const QString& text);
    static PinName of(controls::Pin pin, link::Board board);
    QString text() const;
    /// Nothing if that board has no such pin.
    std::optional<controls::Pin> on(link::Board board) const;

    bool operator==(const PinName& other) const = default;
};

using PinNames = std::vector<PinName>;

QString textOf(const PinNames& pins);

/// How a control is wired to a board. Without pins it is only on the screen.
struct Wiring {
    static constexpr int kMostNoise = 15;

    Wiring() = default; // As an aggregate, it draws false warnings from GCC 12.

    PinNames pins;
    std::uint8_t rows =
        0; ///< For a matrix: so many of the pins are its rows, and the rest its columns.
    std::uint8_t pulses = 4;
    controls::Reading low{0};
    controls::Reading high{1023};
    std::uint8_t noise = controls::kUsualNoise;

    bool operator==(const Wiring& other) const = default;
};

/// What the physical controls of a mapping share.
struct BoardSetup {
    link::Board kind = link::Board::Uno; ///< The one that the editor shows.
    std::uint8_t debounceMs = controls::kUsualDebounceMs;
    PinNames select{}; ///< Of all multiplexers, from S0.
    PinNames bankButton{};
    QJsonObject unknown{};

    bool operator==(const BoardSetup& other) const = default;
};

} // namespace fivepin::mapping

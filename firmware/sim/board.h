#pragma once

#include "chip.h"
#include "usart.h"

#include <chrono>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace fivepin::sim {

/// An Arduino under simavr, running a firmware image in simulated time.
/// Bad arguments throw std::runtime_error, with a text for the user.
class Board {
public:
    Board(const Model& model, const std::filesystem::path& elfImage);
    ~Board();

    const Model& model() const { return model_; }
    Chip& chip() { return chip_; }

    Usart& host() { return host_; }
    Line& din() { return *din_; }

    /// Time since power-on. It goes on across resets.
    std::chrono::microseconds now() const;
    /// Throws if the firmware crashes.
    void runUntil(std::chrono::microseconds time);
    void reset();

    /// Holds a pin, by its Arduino number, high or low.
    void setPin(int pin, bool high);
    /// Sets the voltage on an analogue input to what reads as `counts`, 0 to 1023.
    void setAdc(int input, int counts);

    /// The level that the chip puts on a pin. Nothing for an input.
    std::optional<bool> output(int pin) const;
    /// Calls `changed` just after each write to the ports of these pins, to model what is wired
    /// there.
    void watchOutputs(std::span<const int> pins, std::function<void()> changed);

    std::vector<std::uint8_t> eeprom() const;
    void setEeprom(std::span<const std::uint8_t> content);

private:
    struct ResetWatcher;
    struct HeldPins {
        std::uint8_t mask = 0;
        std::uint8_t levels = 0;
    };

    void afterReset();
    void drivePort(char port);

    const Model& model_;
    std::unique_ptr<ResetWatcher> watcher_;
    Chip chip_;
    avr_t* avr_;
    std::map<char, HeldPins> held_;
    std::function<void()> outputsChanged_;
    Usart host_;
    std::unique_ptr<Line> din_;
};

} // namespace fivepin::sim

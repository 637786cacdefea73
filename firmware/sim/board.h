#pragma once

#include "usart.h"

#include <chrono>
#include <filesystem>
#include <map>
#include <memory>
#include <span>
#include <vector>

namespace fivepin::sim {

/// An Arduino Mega 2560 under simavr, running a firmware image in simulated time.
/// Bad arguments throw std::runtime_error, with a text for the user.
class Board {
public:
    explicit Board(const std::filesystem::path& elfImage);

    Usart& host() { return host_; }
    Usart& din() { return din_; }

    /// Time since power-on. It goes on across resets.
    std::chrono::microseconds now() const;
    /// Throws if the firmware crashes.
    void runUntil(std::chrono::microseconds time);
    void reset();

    /// Holds a pin, by its Arduino number (A0 is 54), high or low.
    void setPin(int pin, bool high);
    /// Sets the voltage on an analogue input to what reads as `counts`, 0 to 1023.
    void setAdc(int input, int counts);

    std::vector<std::uint8_t> eeprom() const;
    void setEeprom(std::span<const std::uint8_t> content);

    static constexpr int kFirstAnalogPin = 54;

private:
    struct ChipDeleter {
        void operator()(avr_t* avr) const;
    };
    struct HeldPins {
        std::uint8_t mask = 0;
        std::uint8_t levels = 0;
    };

    void drivePort(char port);

    std::unique_ptr<avr_t, ChipDeleter> avr_;
    Usart host_;
    Usart din_;
    std::map<char, HeldPins> held_;
};

} // namespace fivepin::sim

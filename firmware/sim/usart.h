#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>

struct avr_t;
struct avr_uart_t;
struct avr_int_vector_t;

namespace fivepin::sim {

/// An ATmega USART and the wire attached to it, in place of simavr's own model. That one counts
/// eleven bits a byte, hides overruns behind a 64-byte queue and lacks the second transmit buffer.
/// This one has the chip's timing and buffers, for 8N1.
class Usart {
public:
    /// `lineBaud` is the speed of whatever is at the other end. If the firmware sets another, what
    /// it receives has framing errors and what it sends is not understood.
    Usart(avr_t& avr, char name, std::uint32_t lineBaud);
    Usart(const Usart&) = delete;
    Usart& operator=(const Usart&) = delete;

    /// Queues a byte on the wire. It arrives one byte time after the one before it.
    void send(std::uint8_t byte);
    /// A byte whose stop bit ends now.
    void arrive(std::uint8_t byte);
    std::size_t backlog() const { return wire_.size(); }

    /// Call after a reset of the chip, which cancels every timer.
    void reset();

    /// Called at the stop bit of each byte that the chip sends.
    std::function<void(std::uint8_t)> onOutput;

private:
    struct Received {
        std::uint8_t value;
        bool overrun;
        bool framingError;
    };

    void takeOverRegisters();
    std::uint64_t chipByteCycles() const;
    bool speedsMatch() const;
    void startWire();
    bool finishWireByte();
    std::uint8_t readData();
    void writeData(std::uint8_t byte);
    bool finishTransmit();
    void writeStatus(std::uint8_t value);
    void update();
    void setLevel(avr_int_vector_t& vector, bool level);

    avr_t& avr_;
    avr_uart_t& registers_;
    std::uint64_t lineByteCycles_;
    std::deque<std::uint8_t> wire_;
    std::deque<Received> received_;
    bool overrun_ = false;
    std::optional<std::uint8_t> shifting_;
    std::optional<std::uint8_t> buffered_;
};

} // namespace fivepin::sim

#pragma once

#include "line.h"

#include <deque>
#include <optional>

struct avr_t;
struct avr_uart_t;
struct avr_int_vector_t;

namespace fivepin::sim {

/// An ATmega USART and the wire attached to it, in place of simavr's own model. That one counts
/// eleven bits a byte, hides overruns behind a 64-byte queue and lacks the second transmit buffer.
/// This one has the chip's timing and buffers, for 8N1.
class Usart final : public Line {
public:
    /// `lineBaud` is the speed of whatever is at the other end. If the firmware sets another, what
    /// it receives has framing errors and what it sends is not understood.
    Usart(avr_t& avr, char name, std::uint32_t lineBaud);

    std::size_t backlog() const override { return wire_.size(); }
    void reset() override;

    /// The other end always has the chip's speed, as a computer that talks to a bootloader and
    /// then to the firmware would.
    bool followsChip = false;

private:
    struct Received {
        std::uint8_t value;
        bool overrun;
        bool framingError;
    };

    void queue(WireByte byte) override;
    void arrive(WireByte byte);
    std::uint64_t wireByteCycles() const;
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
    std::deque<WireByte> wire_;
    std::deque<Received> received_;
    bool overrun_ = false;
    std::optional<std::uint8_t> shifting_;
    std::optional<std::uint8_t> buffered_;
};

} // namespace fivepin::sim

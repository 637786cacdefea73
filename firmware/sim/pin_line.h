#pragma once

#include "line.h"

#include <chrono>
#include <deque>

struct avr_t;

namespace fivepin::sim {

/// A DIN cable on two ordinary pins, for firmware that makes and reads each bit itself. What the
/// chip sends is read as a UART would: once, in the middle of each bit.
class PinLine final : public Line {
public:
    /// `driveInput` sets the level on the chip's input pin.
    PinLine(avr_t& avr, char outputPort, int outputBit, std::function<void(bool)> driveInput);

    std::size_t backlog() const override { return wire_.size(); }
    void reset() override;

    /// Makes the sender's bits longer or shorter than 32 µs, as a poor clock would.
    void setSenderBitTime(std::chrono::nanoseconds time);
    /// How far any edge from the chip has been from where its start bit put it.
    std::chrono::nanoseconds worstEdgeError() const;

private:
    void queue(WireByte byte) override;
    void startWire();
    bool driveBit();
    void onEdge(bool level);
    bool sampleBit();

    avr_t& avr_;
    std::function<void(bool)> driveInput_;
    std::deque<WireByte> wire_;
    int wireBit_ = 0;
    std::uint64_t senderBitCycles_;

    bool level_ = true;
    int sampled_ = -1; ///< How many bits of a byte have been read; -1 between bytes.
    unsigned bits_ = 0;
    std::uint8_t finished_ = 0;
    std::uint64_t startedAt_ = 0;
    std::uint64_t worstEdgeCycles_ = 0;
};

} // namespace fivepin::sim

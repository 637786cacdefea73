#include "pin_line.h"

#include <avr_ioport.h>

#include <algorithm>

namespace fivepin::sim {
namespace {

constexpr std::uint64_t kBitCycles = 512;
constexpr int kStopBit = 9;
using Cycles = std::chrono::duration<std::int64_t, std::ratio<1, 16'000'000>>;

PinLine& self(void* param) {
    return *static_cast<PinLine*>(param);
}

} // namespace

PinLine::PinLine(avr_t& avr, char outputPort, int outputBit, std::function<void(bool)> driveInput)
    : avr_(avr), driveInput_(std::move(driveInput)), senderBitCycles_(kBitCycles) {
    avr_irq_register_notify(
        avr_io_getirq(&avr, AVR_IOCTL_IOPORT_GETIRQ(outputPort), outputBit),
        [](avr_irq_t*, std::uint32_t value, void* p) { self(p).onEdge((value & 1) != 0); }, this);
    driveInput_(true);
}

void PinLine::reset() {
    sampled_ = -1;
    level_ = true;
    wireBit_ = 0;
    driveInput_(true);
    if (!wire_.empty())
        startWire();
}

void PinLine::setSenderBitTime(std::chrono::nanoseconds time) {
    senderBitCycles_ = std::chrono::round<Cycles>(time).count();
}

std::chrono::nanoseconds PinLine::worstEdgeError() const {
    return std::chrono::duration_cast<std::chrono::nanoseconds>(Cycles(worstEdgeCycles_));
}

void PinLine::queue(WireByte byte) {
    wire_.push_back(byte);
    if (wire_.size() == 1)
        startWire();
}

void PinLine::startWire() {
    const auto tick = [](avr_t*, avr_cycle_count_t when, void* p) -> avr_cycle_count_t {
        return self(p).driveBit() ? when + self(p).senderBitCycles_ : 0;
    };
    avr_cycle_timer_register(&avr_, 1, tick, this);
}

bool PinLine::driveBit() {
    // After a missing stop bit the line rests for a bit, or the next start could not be seen.
    if (wireBit_ > kStopBit + (wire_.front().broken ? 1 : 0)) {
        wire_.pop_front();
        wireBit_ = 0;
        if (wire_.empty())
            return false;
    }
    const unsigned frame = wire_.front().value << 1U | (wire_.front().broken ? 0x400U : 0x600U);
    driveInput_((frame >> wireBit_++ & 1) != 0);
    return true;
}

void PinLine::onEdge(bool level) {
    if (level == level_)
        return;
    level_ = level;
    if (looped)
        driveInput_(level);
    if (sampled_ >= 0) {
        const std::uint64_t phase = (avr_.cycle - startedAt_) % kBitCycles;
        worstEdgeCycles_ = std::max(worstEdgeCycles_, std::min(phase, kBitCycles - phase));
    } else if (!level) {
        startedAt_ = avr_.cycle;
        sampled_ = 0;
        bits_ = 0;
        const auto tick = [](avr_t*, avr_cycle_count_t when, void* p) -> avr_cycle_count_t {
            return self(p).sampleBit() ? when + kBitCycles : 0;
        };
        avr_cycle_timer_register(&avr_, kBitCycles / 2, tick, this);
    }
}

bool PinLine::sampleBit() {
    bits_ |= (level_ ? 1U : 0U) << sampled_;
    if (sampled_++ < kStopBit)
        return true;
    sampled_ = -1;
    if (!level_ || (bits_ & 1) != 0)
        return false; // A receiver would not have this byte either.
    finished_ = static_cast<std::uint8_t>(bits_ >> 1);
    const auto end = [](avr_t*, avr_cycle_count_t, void* p) -> avr_cycle_count_t {
        if (self(p).onOutput)
            self(p).onOutput(self(p).finished_);
        return 0;
    };
    avr_cycle_timer_register(&avr_, kBitCycles / 2, end, this);
    return false;
}

} // namespace fivepin::sim

#pragma once

#include <stdint.h>

namespace fivepin {

/// Beats a minute, from 20 to 300 in steps of 0.01. Anything outside is clamped.
class Tempo {
public:
    static constexpr uint16_t kSlowest = 2000;
    static constexpr uint16_t kFastest = 30000;

    constexpr Tempo() : hundredths_(12000) {}
    static constexpr Tempo fromHundredths(int32_t hundredths) {
        return Tempo(hundredths < kSlowest   ? kSlowest
                     : hundredths > kFastest ? kFastest
                                             : static_cast<uint16_t>(hundredths));
    }

    constexpr uint16_t hundredths() const { return hundredths_; }
    constexpr bool operator==(Tempo other) const { return hundredths_ == other.hundredths_; }
    constexpr bool operator!=(Tempo other) const { return hundredths_ != other.hundredths_; }

private:
    constexpr explicit Tempo(uint16_t hundredths) : hundredths_(hundredths) {}

    uint16_t hundredths_;
};

/// The times of MIDI clock ticks, 24 to the beat, on any microsecond clock that wraps. Fractions of
/// a microsecond are carried over, so it never drifts from that clock.
class ClockGenerator {
public:
    Tempo tempo() const { return tempo_; }
    /// Counts from the tick after nextTick().
    void setTempo(Tempo tempo) {
        if (tempo != tempo_)
            carry_ = 0;
        tempo_ = tempo;
    }

    void restart(uint32_t firstTick) {
        next_ = firstTick;
        carry_ = 0;
    }
    uint32_t nextTick() const { return next_; }
    void advance() {
        const uint32_t total = kMicrosAtOneHundredth + carry_;
        next_ += total / tempo_.hundredths();
        carry_ = static_cast<uint16_t>(total % tempo_.hundredths());
    }

private:
    static constexpr uint32_t kMicrosAtOneHundredth = 60000000UL / 24 * 100;

    Tempo tempo_;
    uint32_t next_ = 0;
    uint16_t carry_ = 0;
};

} // namespace fivepin

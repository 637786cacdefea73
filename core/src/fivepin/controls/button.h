#pragma once

#include <stdint.h>

namespace fivepin {
namespace controls {

// These classes touch no hardware. Each is given a reading, and the milliseconds since the last.

constexpr uint8_t kUsualDebounceMs = 25;

/// Counts a wait down, and returns whether it is over.
inline bool countDown(uint8_t& waitMs, uint8_t elapsedMs) {
    waitMs = waitMs > elapsedMs ? static_cast<uint8_t>(waitMs - elapsedMs) : 0;
    return waitMs == 0;
}

/// Reports a change at once, and then ignores the contact while it bounces.
class Button {
public:
    Button() : down_(false), toggled_(false) {}

    /// Returns whether it has just gone down or up.
    bool update(bool down, uint8_t elapsedMs, uint8_t debounceMs = kUsualDebounceMs) {
        if (!countDown(waitMs_, elapsedMs) || down == down_)
            return false;
        down_ = down;
        toggled_ = toggled_ != down;
        waitMs_ = debounceMs;
        return true;
    }

    bool isDown() const { return down_; }
    /// Turns over with each press.
    bool isToggled() const { return toggled_; }

private:
    uint8_t waitMs_ = 0;
    bool down_ : 1;
    bool toggled_ : 1;
};

/// Up to eight buttons that are read together: one row of a matrix. A press is never held up by
/// another key's bounce, but the row has one timer, so a release can be.
class ButtonRow {
public:
    static constexpr uint8_t kNone = 0xFF;

    /// `down` has a bit for each column. Returns a column that has just changed: call it again,
    /// with no time elapsed, until there is none.
    uint8_t update(uint8_t down, uint8_t elapsedMs, uint8_t debounceMs = kUsualDebounceMs) {
        if (countDown(waitMs_, elapsedMs))
            bouncing_ = 0;
        const auto changed = static_cast<uint8_t>((down ^ down_) & ~bouncing_);
        for (uint8_t column = 0, bit = 1; changed != 0;
             ++column, bit = static_cast<uint8_t>(bit << 1)) {
            if ((changed & bit) != 0) {
                down_ ^= bit;
                bouncing_ |= bit;
                waitMs_ = debounceMs;
                return column;
            }
        }
        return kNone;
    }

    bool isDown(uint8_t column) const { return (down_ >> column & 1) != 0; }

private:
    uint8_t down_ = 0;
    uint8_t bouncing_ = 0;
    uint8_t waitMs_ = 0;
};

} // namespace controls
} // namespace fivepin

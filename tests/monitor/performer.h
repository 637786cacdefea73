#pragma once

#include "support/bytes.h"

namespace fivepin::test {

/// Makes up what a sound controller sends while someone uses it.
class Performer {
public:
    explicit Performer(unsigned seed) : dice_(seed) {}

    /// Chords and runs, with pressure, a vibrato on the wheel, and a pedal that has 128 steps.
    void playKeys();
    void playDrums();
    /// A note on each channel, with its own bend, pressure and CC 74.
    void playMpe();
    void playWind();
    void moveFader();
    /// Coarse half first. Some devices leave that half out while it stays the same.
    void moveWideFader();
    void moveNrpnKnob();
    /// Both at once, on the numbers of a coarse half and its fine half.
    void moveTwoKnobs();
    void pressButtons();
    void stepThroughPrograms();

    const std::vector<midi::Event>& events() const { return events_; }

private:
    int between(int low, int high) { return low + dice_.below(high - low + 1); }
    void wait(int shortestMs, int longestMs);
    void add(Message message);
    void control(int number, int value);
    /// The values that a hand passes through on its way to a few places, from 0 to `top`.
    std::vector<int> gesture(int top);

    Dice dice_;
    Channel channel_;
    midi::Timestamp now_{};
    std::vector<midi::Event> events_;
};

} // namespace fivepin::test

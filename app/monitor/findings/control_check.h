#pragma once

#include "finding.h"

#include <array>
#include <bitset>
#include <unordered_map>

namespace fivepin::monitor {

/// Watches each controller and bend of one stream for jitter, and for the steps of an encoder.
class ControlCheck {
public:
    void examine(const midi::Event& event, EventNumber number, Findings& findings);

private:
    /// A run of values that stay close together. They are scaled to 14 bits.
    struct Jitter {
        int low = 0;
        int high = 0;
        int last = -1;
        int lastStep = 0;
        int changes = 0;
        int turns = 0;
        bool hasThirdValue = false;

        /// Returns whether the run has just shown itself to be noise.
        bool add(int value);
    };

    /// A run of values that are all small steps in one encoding.
    struct Steps {
        int count = 0;
        int singles = 0; ///< Steps of one.
        int repeats = 0;
        int last = 0;
        bool up = false;
        bool down = false;

        void add(int steps);
    };

    struct Control {
        Jitter jitter;
        std::array<Steps, 3> steps; ///< By Relative.
        midi::Timestamp lastAt{};
        bool isPair = false;
        bool hasMoved = false;   ///< Since its fine half last did.
        bool isAbsolute = false; ///< It has sent a value that is no small step in any encoding.
    };

    /// What one channel is playing.
    struct Notes {
        std::bitset<kNoteCount> held;
        std::optional<midi::Timestamp> lastAt;
    };

    void followNotes(const midi::Event& event);
    bool mayBeVibrato(const midi::Event& event) const;
    Control& controlFor(Channel channel, int key) { return controls_[channel.index() << 8 | key]; }
    void checkPair(midi::WideValue wide, const Finding& seen, Findings& findings);
    void checkJitter(Control& control, int value, int scale, const Finding& seen,
                     Findings& findings) const;
    bool checkSteps(Control& control, const Finding& seen, Findings& findings) const;

    std::unordered_map<int, Control> controls_;
    std::array<Notes, kChannelCount> notes_;
};

} // namespace fivepin::monitor

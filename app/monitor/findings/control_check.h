#pragma once

#include "finding.h"

#include <array>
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
        bool hasMoved = false; ///< Since its fine half last did.
    };

    static void checkJitter(Control& control, int value, int scale, const Finding& seen,
                            Findings& findings);
    static bool checkSteps(Control& control, const Finding& seen, Findings& findings);

    std::unordered_map<int, Control> controls_;
};

} // namespace fivepin::monitor

#pragma once

#include "finding.h"

#include <unordered_map>

namespace fivepin::monitor {

/// Finds 14-bit controllers that send their fine half first. Read in the standard's order, their
/// values jump by 128 whenever the coarse half changes.
class HalfOrderCheck {
public:
    /// Returns whether the event is of such a controller.
    bool examine(const midi::Event& event, EventNumber number, Findings& findings);

private:
    /// The values that one way of pairing the halves gives.
    struct Pairing {
        int last = -1;
        int steps = 0;
        int distance = 0;       ///< Of all steps together.
        midi::Timestamp gaps{}; ///< Between the two halves of each value, together.

        void add(int value, midi::Timestamp gap);
    };
    /// Halves that have taken turns.
    struct Run {
        Pairing coarseFirst;
        Pairing fineFirst;
        int fineDistance = 0;
    };
    struct Pair {
        std::optional<Message> last;
        midi::Timestamp lastAt{};
        Run run;
        bool beganWithFine = false;
        bool isFineFirst = false;

        bool showsFineFirst() const;
    };

    std::unordered_map<int, Pair> pairs_;
};

} // namespace fivepin::monitor

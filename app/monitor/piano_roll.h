#pragma once

// A stretch of time as notes and curves, for the Plot view.

#include "rows.h"

namespace fivepin::monitor {

struct PianoRoll {
    /// No more than this many events are looked at, so that any rate can be drawn.
    static constexpr qint64 kMostEvents = 100'000;

    struct Bar {
        EventNumber event;
        Channel channel;
        Note note;
        Value7 velocity;
        midi::Timestamp from;
        midi::Timestamp to;
    };
    struct Point {
        EventNumber event;
        midi::Timestamp time;
        Value14 value;
    };
    struct Curve {
        Message first; ///< Tells the type, the channel and the controller.
        midi::PortId port;
        std::vector<Point> points;                  ///< The first may be from before the stretch.
        std::optional<midi::Parameter> parameter{}; ///< For an RPN or NRPN.
        bool isWide = false; ///< Whether a fine half has come. Until then the values have 7 bits.
    };

    std::vector<Bar> bars;
    std::vector<Curve> curves;
    /// Set if there were too many events, and only those from this time on are here.
    std::optional<midi::Timestamp> cutBefore;

    /// From the rows between two times. A note that has not ended lasts to `to`.
    static PianoRoll of(const Recording& recording, const Rows& rows, midi::Timestamp from,
                        midi::Timestamp to);
};

} // namespace fivepin::monitor

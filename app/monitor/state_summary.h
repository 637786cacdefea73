#pragma once

// The state of every stream, in words, for the State view.

#include "filter.h"

namespace fivepin::monitor {

struct StateItem {
    enum class Kind : std::uint8_t { Note, Level, Offset, Fact };

    Kind kind;
    QString name;
    QString value;
    double level = 0;                   ///< From 0 to 1; an Offset rests at one half.
    std::optional<EventNumber> event{}; ///< The row at which a note began.
    bool changesByItself = false;       ///< A note grows older, and a clock may have stopped.
};

/// A stream's heading, or one of its channels.
struct StateLine {
    midi::StreamId stream;
    std::optional<Channel> channel;
    QString title; ///< The port, or the channel's program.
    std::vector<StateItem> items;
};

/// Heeds the filter's ports, directions and channel.
std::vector<StateLine> summariseState(const Recording& recording, const Filter& filter,
                                      const NamingOptions& namingOptions, midi::Timestamp now);

} // namespace fivepin::monitor

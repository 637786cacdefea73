#pragma once

// The terms in which sources, routes and ports speak of a message on its way out.

#include "ports/port.h"

#include <atomic>

namespace fivepin::engine {

using midi::Source;
using midi::SourceKind;
using TimePoint = ports::Clock::time_point;

/// How long before they are due songs and clock are handed to the engine.
constexpr std::chrono::milliseconds kLookahead{20};

/// Of MIDI clock. Song Position counts in sixteenth notes.
constexpr int kTicksPerSixteenth = 6;

using BytesPerSecond = Bounded<struct BytesPerSecondTag, std::int32_t, 1'000'000>;

struct Timing {
    /// Left out, it is due at once. The messages of one source keep their order all the same.
    TimePoint due{};
    /// For a SysEx that is to leave more slowly than the port could take it. 0 is the port's rate.
    BytesPerSecond rate{};
    /// Whether a real-time message may go ahead of a backlog.
    bool mayOvertake = false;
    /// For a message that is passed on: when it was played. A port that can schedule keeps the
    /// spacing of these times.
    TimePoint playedAt{};
};

/// One source and one output. Held notes, loss and cancelling each belong to one of these.
struct RouteId {
    Source source;
    midi::PortId output{};

    bool operator==(const RouteId& other) const = default;
    bool operator<(const RouteId& other) const {
        return source != other.source ? source < other.source : output < other.output;
    }
};

/// Stands for one question of whether a source's messages have all left.
enum class Ticket : quint64 {};

inline Ticket newTicket() {
    static std::atomic<std::uint64_t> last = 0;
    return Ticket{++last};
}

/// What becomes of sounding notes when a port is closed.
enum class Ending : std::uint8_t { ReleaseNotes, LeaveNotes };

} // namespace fivepin::engine

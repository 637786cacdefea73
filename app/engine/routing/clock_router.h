#pragma once

#include "engine/port/connection.h"

namespace fivepin::engine {

/// Gives the clock to its outputs. One that opens or gets a route while the clock runs joins in at
/// the right place, and one that loses its route is stopped.
class ClockRouter {
public:
    /// An output that the clock has a route to, and what that lets through.
    struct Target {
        Connection* output;
        bool ticks;
        bool transport;
    };

    /// A tick, Start, Continue, Stop or Song Position. With a tempo, a board makes its own ticks.
    void send(const midi::Event& message, std::optional<Tempo> tempo, TimePoint due,
              const std::vector<Target>& targets);
    /// Call when the routes change, with the targets from before and after.
    void stopDropped(const std::vector<Target>& before, const std::vector<Target>& after);

private:
    struct Follower {
        enum class Phase : std::uint8_t { Stopped, Located, Running };
        Phase phase = Phase::Stopped;
        /// Connection::openings() at the last message. A reopened device has lost its place.
        int opening = 0;
        std::optional<Tempo> boardTempo; ///< While the board makes the ticks.
    };
    /// One message on its way to one output.
    struct Step {
        Connection& output;
        Follower& follower;
        std::optional<Tempo> boardTempo; ///< If the board is to make the ticks.
        TimePoint due;

        void sendBytes(midi::Event message) const;
        void sendTransport(const midi::Event& message) const;
        void sendTick(const midi::Event& message) const;
    };

    void join(const Step& step) const;

    std::map<midi::PortId, Follower> followers_;
    bool running_ = false;
    qint64 tick_ = 0; ///< The next, from the beginning of the song.
};

} // namespace fivepin::engine

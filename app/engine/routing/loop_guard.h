#pragma once

#include "midi/event.h"

#include <array>
#include <vector>

namespace fivepin::engine {

/// Breaks feedback loops. A jog wheel repeats itself just as a loop does, so when nothing but
/// echoes has come for long, the input is held back for a moment. A hand goes on; a loop falls
/// silent, and starts again when the held messages are let go.
class LoopGuard {
public:
    static constexpr int kEchoesToSuspect = 200;
    static constexpr std::chrono::milliseconds kLongestEcho{60};

    /// What was held back, in order.
    struct Verdict {
        std::vector<midi::Event> passed;
        std::vector<midi::Event> dropped;
    };

    /// Returns whether the guard has kept this input for now.
    bool holdsBack(const midi::Event& input, midi::Timestamp now);
    void noteSent(const midi::Event& output, midi::Timestamp now);
    /// Call after each round of reading the inputs.
    std::optional<Verdict> endTurn(midi::Timestamp now, bool outputsIdle);
    /// When endTurn() is next needed.
    std::optional<midi::Timestamp> deadline() const;
    /// Gives up a trial, and returns what it held.
    std::vector<midi::Event> letGo();

private:
    struct Sent {
        std::size_t key = 0;
        midi::Timestamp time{};
        qint64 turn = -1;
    };
    struct Trial {
        std::vector<midi::Event> held;
        midi::Timestamp began;
        std::optional<midi::Timestamp> drained; ///< When all earlier output had left.
        midi::Timestamp lastEcho;
        bool lastCameBack = false;
    };

    bool wasSent(const midi::Event& event, midi::Timestamp since) const;

    std::array<Sent, 1024> sent_;       ///< By key, the newest alone.
    std::vector<std::size_t> lastSent_; ///< The keys of what the last input led to.
    bool newInput_ = false;
    qint64 turn_ = 0;
    int echoes_ = 0;
    int silences_ = 0;
    std::optional<Trial> trial_;
};

} // namespace fivepin::engine

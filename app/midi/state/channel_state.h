#pragma once

#include "midi/event.h"
#include "parameter_state.h"

#include <vector>

namespace fivepin::midi {

struct HeldNote {
    Note note;
    Value7 velocity;
    Timestamp since;
    EventNumber event;
};

/// What the messages so far have left one channel with. A value that was never sent is unknown.
struct ChannelState {
    /// The values that move during a performance.
    struct Playing {
        std::vector<HeldNote> notes; ///< The oldest first.
        std::string keys;            ///< Their numbers, which are quicker to search.
        std::array<std::optional<Value7>, 128> controllers;
        std::optional<Value14> bend;
        std::optional<Value7> pressure;
        bool used = false;
    };

    Playing playing;
    Sound sound;
    bool hasProgram = false;
    std::optional<Value14> nextBank; ///< It takes effect with a program change.
    std::optional<Value7> newBank;   ///< A coarse half that came since the last program change.
    BendRange bendRange;
    ParameterState parameters;

    Context read(const Event& event, EventNumber number);
    /// Both halves of a controller from 0 to 31, if both have been sent.
    std::optional<Value14> wideValue(Controller coarse) const;

private:
    Context readControl(Message message, HalfOrder order);
    void resetControllers();
};

} // namespace fivepin::midi

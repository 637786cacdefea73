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
    Role role{};
};

/// What the messages so far have left one channel with. A value that was never sent is unknown.
struct ChannelState {
    /// The values that move during a performance.
    struct Playing {
        std::vector<HeldNote> notes; ///< The oldest first.
        std::string keys;            ///< Their numbers, which are quicker to search.
        std::array<std::optional<Value7>, 128> controllers;
        std::array<Role, 128> roles; ///< Of the controllers, as each last came.
        std::optional<Value14> bend;
        std::optional<Value7> pressure;
        /// A control surface sends the level of eight meters as pressure.
        std::array<std::optional<Value7>, 8> meters;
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
    /// The value that a controller is either half of, if both have been sent.
    std::optional<WideValue> wideValue(Controller half) const;

private:
    Context readControl(const Event& event);
    void resetControllers();
};

} // namespace fivepin::midi

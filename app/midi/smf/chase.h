#pragma once

#include "midi/state/parameter_state.h"
#include "song.h"

#include <map>

namespace fivepin::midi {

/// What messages have set a device to, apart from its notes: for starting in the middle of a song.
class Chase {
public:
    /// As it is just before this item. With `includes`, only those tracks count.
    static Chase before(const Song& song, std::size_t index,
                        const std::function<bool(TrackIndex)>& includes = {});

    void observe(const Event& event);
    /// The messages that take a device from `present` to this, with times from zero at which a DIN
    /// device can take them. Unless `trusted`, values that agree are sent too.
    std::vector<Event> from(const Chase& present, bool trusted) const;

private:
    struct Part {
        std::map<int, Value7> controllers;
        std::map<std::pair<bool, int>, Value14> parameters; ///< By whether registered, and number.
        std::optional<std::pair<bool, int>> chosen;
        ParameterState reader;
        std::optional<Program> program;
        std::map<int, Value7> programsBank; ///< The bank controllers when it was chosen.
        std::optional<Value14> bend;
        std::optional<Value7> pressure;

        void observeControl(Message message);
    };
    class Difference;

    std::map<int, Part> parts_;
    std::vector<QByteArray> sysEx_; ///< Since the last reset, and with it.
    qsizetype sysExBytes_ = 0;
};

} // namespace fivepin::midi

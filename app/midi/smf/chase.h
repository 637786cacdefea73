#pragma once

#include "midi/state/parameter_state.h"
#include "song.h"

#include <map>

namespace fivepin::midi {

/// What messages have set a device to, apart from its notes: for starting in the middle of a song.
/// Settings are repeated in the order in which they were made, since devices differ in
/// what one does to another.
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
    /// A few messages that together set one thing.
    struct Setting {
        std::vector<Message> messages;
        qint64 order = 0; ///< Later ones have higher numbers.

        /// It replaces an earlier message of its controller, and goes last.
        void put(Message message, qint64 newOrder);
    };
    using ParameterKey = std::pair<bool, int>; ///< Whether it is registered, and its number.
    struct ParameterSetting {
        std::vector<Message> selection;
        Setting value;
    };
    struct Part {
        std::map<int, Setting>
            controllers; ///< The halves of a pair are one, under the coarse number.
        std::map<ParameterKey, ParameterSetting> parameters;
        std::array<Setting, 2>
            selections;    ///< The last halves of an NRPN's number, then of an RPN's.
        Setting selection; ///< Of the parameter that is chosen, unless that is the null one.
        ParameterState reader;
        Setting program; ///< With the bank controllers that came before it.
        Setting mono;    ///< Empty in poly mode.
        std::optional<Value14> bend;
        std::optional<Value7> pressure;

        void observeControl(Message message, qint64 order);
        void observeProgram(Message message, qint64 order);
        void observeValue(Message message, const Parameter& parameter, qint64 order);
    };
    class Difference;
    using Steps = std::multimap<qint64, Event>; ///< By order.

    std::map<int, Part> parts_;
    std::vector<QByteArray> sysEx_; ///< Since the last reset, and with it.
    std::vector<qint64> sysExOrders_;
    qsizetype sysExBytes_ = 0;
    qint64 order_ = 0;
};

} // namespace fivepin::midi

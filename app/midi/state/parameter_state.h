#pragma once

#include "midi/context.h"

#include <fivepin/message.h>

#include <array>
#include <map>
#include <optional>

namespace fivepin::midi {

/// Assembles one channel's RPNs and NRPNs. A value counts as soon as its coarse half has come,
/// since much gear never sends the fine one.
class ParameterState {
public:
    /// Takes any control change.
    std::optional<Parameter> read(Message message, HalfOrder order = HalfOrder::CoarseFirst);
    void deselect();

    /// The last that was given a value.
    const std::optional<Parameter>& latest() const { return latest_; }

private:
    std::optional<Parameter> select(bool registered, bool coarse, Value7 half);
    std::optional<Parameter> change(Controller controller, Value7 data, HalfOrder order);

    struct Number {
        Value7 coarse;
        Value7 fine;
    };
    std::array<Number, 2> numbers_; ///< NRPN, then RPN.
    std::optional<bool> registered_;
    std::optional<bool> firstHalfWasCoarse_; ///< While the other half is awaited.
    std::optional<Value7> earlyFine_; ///< Under HalfOrder::FineFirst, for the coarse half to come.
    std::map<std::pair<bool, int>, Parameter> values_;
    std::optional<Parameter> latest_;
};

} // namespace fivepin::midi

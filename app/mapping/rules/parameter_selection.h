#pragma once

#include "held_notes.h"

#include <bitset>
#include <functional>

namespace fivepin::mapping {

/// CC 98 to 101 select an RPN or NRPN before its value comes. If a rule takes that parameter, they
/// go with the value, and are not passed on. This holds them back, for one input, only for as long
/// as that may be the case.
class ParameterSelection {
public:
    /// Whether a rule takes the values of this parameter.
    using RuleTest = std::function<bool(Address parameter)>;

    /// For a CC 98 to 101 that no rule matches. `chosen` is the parameter that it leaves selected.
    void select(Message message, std::optional<Address> chosen, const RuleTest& isTaken,
                Outputs& out);
    /// Call before any other message is dealt with, unless it is a value that a rule takes.
    void interrupt(Outputs& out);
    /// A rule has taken a value on this channel.
    void consume(Channel channel, Outputs& out);
    /// Call before a value is passed on, in place of interrupt(). Returns whether the receiver
    /// lacks a part of its selection.
    bool needsRepeating(Address chosen, Outputs& out);

private:
    static std::size_t bitOf(Channel channel, Controller controller);
    bool lacksOtherHalf(Message half) const;
    void flush(Outputs& out);
    void pass(Message message, Outputs& out);
    void dropHeld();

    std::vector<Message> held_; ///< One half, or both halves of a parameter that is taken.
    std::bitset<std::size_t{4} * kChannelCount> keptBack_;
};

} // namespace fivepin::mapping

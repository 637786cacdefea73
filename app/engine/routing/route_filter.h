#pragma once

#include "mapping/value_reader.h"

#include <bitset>

namespace fivepin::engine {

/// A set of mapping::MessageType.
using MessageTypes = std::bitset<static_cast<std::size_t>(mapping::MessageType::Other) + 1>;
/// By Channel::index().
using Channels = std::bitset<kChannelCount>;

constexpr MessageTypes only(mapping::MessageType type) {
    return {1ULL << static_cast<unsigned>(type)};
}

/// What a route lets through. At first that is everything.
struct RouteFilter {
    Channels channels = Channels().set(); ///< Messages that have no channel pass any.
    MessageTypes types = MessageTypes().set();

    /// `typesOfEvent` is from a MessageClassifier.
    bool passes(const midi::Event& event, MessageTypes typesOfEvent) const {
        return (types & typesOfEvent).any() &&
               (!event.hasChannel() || channels[event.message.channel().index()]);
    }
    bool operator==(const RouteFilter& other) const = default;
};

/// Says which types a message counts as, reading the messages of one source in order. The data of
/// an NRPN, for one, is both a CC and an NRPN.
class MessageClassifier {
public:
    MessageTypes typesOf(const midi::Event& event);

private:
    mapping::ValueReader reader_;
};

} // namespace fivepin::engine

#pragma once

#include "event.h"

#include <QString>

#include <map>

namespace fivepin::midi {

/// The user's own name for a note, controller or parameter.
struct Label {
    enum class Kind : std::uint8_t { Note, Controller, Rpn, Nrpn };

    Direction direction;
    Kind kind;
    std::optional<Channel> channel; ///< Without one, it holds on all.
    Value14 number;
    QString text;
};

/// The labels of one port.
class Labels {
public:
    /// Two different labels for one message name neither.
    void add(const Label& label) {
        const auto [entry, isNew] = texts_.try_emplace(
            Key{label.direction, label.kind, label.channel ? label.channel->number() : 0,
                label.number.value()},
            label.text);
        if (!isNew && entry->second != label.text)
            entry->second.clear();
    }

    /// Empty if there is none.
    QString find(Direction direction, Label::Kind kind, Channel channel, Value14 number) const {
        for (const int channelNumber : {int{channel.number()}, 0}) {
            if (const auto found = texts_.find({direction, kind, channelNumber, number.value()});
                found != texts_.end())
                return found->second;
        }
        return {};
    }

    bool isEmpty() const { return texts_.empty(); }
    bool operator==(const Labels& other) const = default;

private:
    using Key = std::tuple<Direction, Label::Kind, int, int>;
    std::map<Key, QString> texts_;
};

} // namespace fivepin::midi

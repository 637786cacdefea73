#include "copy_finder.h"

namespace fivepin::midi {

std::optional<EventNumber> CopyFinder::originalOf(const Event& event, EventNumber number) {
    const auto echo = echoes_.match(event, event.time);
    const bool looksLikeACopy = echo && echo->isCopy;
    std::optional<EventNumber> original;
    if (const auto known = originals_.find(event.id); known != originals_.end())
        original = known->second;
    else if (looksLikeACopy && event.source == Source() && !endsItsOwnNote(event))
        original = echo->number;

    if (event.id != MessageId::None) {
        if (originals_.size() >= kMostMessageIds)
            originals_.erase(originals_.begin());
        originals_.try_emplace(event.id, original.value_or(number));
    }
    // A copy that a rule has changed can be echoed too.
    if (!original || !looksLikeACopy)
        echoes_.remember(event, event.time, original.value_or(number));
    if (const Message message = event.message; !original && event.hasChannel()) {
        held_.observe(message);
        if (message.startsNote())
            starters_[{message.channel().index(), message.note().value()}] = event.stream();
    }
    return original;
}

bool CopyFinder::isOriginal(const Event& event) {
    return event.isComplete() && !event.is(Type::ActiveSensing) && !originalOf(event, 0);
}

bool CopyFinder::endsItsOwnNote(const Event& event) const {
    const Message message = event.message;
    return event.hasChannel() && message.endsNote() &&
           held_.isHeld(message.channel(), message.note()) &&
           starters_.at({message.channel().index(), message.note().value()}) == event.stream();
}

} // namespace fivepin::midi

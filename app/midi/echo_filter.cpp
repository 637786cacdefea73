#include "echo_filter.h"

namespace fivepin::midi {

bool EchoFilter::passes(const Event& event) {
    constexpr qsizetype kMostRemembered = 65536;
    constexpr Timestamp kSlowestByte{1042}; // At 9600 baud.
    if (!event.isComplete() || event.is(Type::ActiveSensing))
        return false;
    const QByteArray bytes =
        event.kind == EventKind::SysEx ? event.data : viewOf(event.bytes()).toByteArray();
    const Timestamp end = event.time + bytes.size() * kSlowestByte;
    Run& run = runs_.try_emplace(event.stream(), Run{event.time, end}).first->second;
    run = {event.time > run.end + kEchoTime ? event.time : run.start, end};

    if (recent_.size() >= kMostRemembered)
        recent_.clear();
    Original& original = recent_[bytes];
    const bool isOwn = original.stream == event.stream();
    // Two inputs that agree are two players.
    const bool bothIn =
        event.direction == Direction::In && original.stream.direction == Direction::In;
    if (!isOwn && !bothIn && run.start <= original.end + kEchoTime && !endsItsOwnNote(event) &&
        original.copies[event.stream()]++ < original.count)
        return false;

    if (!isOwn)
        original = {event.stream(), {}, 0, {}};
    original.end = end;
    ++original.count;
    if (const Message message = event.message; event.hasChannel()) {
        held_.observe(message);
        if (message.startsNote())
            starters_[{message.channel().index(), message.note().value()}] = event.stream();
    }
    return true;
}

bool EchoFilter::endsItsOwnNote(const Event& event) const {
    const Message message = event.message;
    return event.hasChannel() && message.endsNote() &&
           held_.isHeld(message.channel(), message.note()) &&
           starters_.at({message.channel().index(), message.note().value()}) == event.stream();
}

} // namespace fivepin::midi

#include "echo_filter.h"

namespace fivepin::midi {

bool EchoFilter::passes(const Event& event) {
    constexpr qsizetype kMostRemembered = 65536;
    if (!event.isComplete() || event.is(Type::ActiveSensing))
        return false;
    const Message message = event.message;
    const QByteArray bytes =
        event.kind == EventKind::SysEx ? event.data : viewOf(event.bytes()).toByteArray();
    const bool isNeeded =
        event.hasChannel() && message.endsNote() && held_.isHeld(message.channel(), message.note());
    if (const auto original = recent_.constFind(bytes); original != recent_.cend() && !isNeeded) {
        // Two inputs that agree are two players.
        const bool bothIn =
            event.direction == Direction::In && original->stream.direction == Direction::In;
        if (original->stream != event.stream() && !bothIn &&
            event.time - original->time <= kEchoTime)
            return false;
    }
    if (recent_.size() >= kMostRemembered)
        recent_.clear();
    recent_.insert(bytes, {event.stream(), event.time});
    if (event.hasChannel())
        held_.observe(message);
    return true;
}

std::vector<Message> EchoFilter::takeReleases() {
    std::vector<Message> releases;
    for (Message release; held_.takeRelease(release);)
        releases.push_back(release);
    return releases;
}

} // namespace fivepin::midi

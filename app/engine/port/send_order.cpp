#include "send_order.h"
#include "midi/controllers.h"

#include <algorithm>

namespace fivepin::engine {
namespace {

bool concernsAll(const midi::Event& event) {
    return event.kind != midi::EventKind::Message || event.is(Type::Reset) ||
           cc::isChannelMode(event);
}

template <typename Key>
TimePoint timeIn(const std::map<Key, TimePoint>& times, Key key) {
    const auto found = times.find(key);
    return found == times.end() ? TimePoint() : found->second;
}

} // namespace

SendOrder::Subject SendOrder::subjectOf(Message message) {
    const bool isNote = message.startsNote() || message.endsNote();
    const int status =
        isNote ? static_cast<int>(Type::NoteOn) | message.channel().index() : message.status();
    const int number = isNote || message.type() == Type::ControlChange ? message.bytes()[1] : 0;
    return static_cast<Subject>(status << 8 | number);
}

TimePoint SendOrder::timeFor(const midi::Event& message, bool isRelease, TimePoint wanted) const {
    if (isRelease || concernsAll(message))
        return std::max(wanted, latest_);
    return std::max({wanted, earliestAllowed_, timeIn(bySource_, message.source),
                     timeIn(bySubject_, subjectOf(message.message))});
}

void SendOrder::noteSent(const midi::Event& message, bool isRelease, TimePoint time) {
    latest_ = std::max(latest_, time);
    if (isRelease || concernsAll(message))
        earliestAllowed_ = time;
    else
        bySource_[message.source] = bySubject_[subjectOf(message.message)] = time;
}

} // namespace fivepin::engine

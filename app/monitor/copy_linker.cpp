#include "copy_linker.h"

#include "midi/copy_finder.h"

namespace fivepin::monitor {

void CopyLinker::append(const midi::Event& event, History& history) {
    if (event.id == midi::MessageId::None) {
        history.append(event);
        return;
    }
    const EventNumber number = history.end();
    const Latest before = std::exchange(entryFor(event.id), {event.id, number});
    history.append(event, before.id == event.id ? std::optional(before.number) : std::nullopt);
    while (const auto lost = lostEarly_.extract(event.id))
        history.markLost(number, lost.mapped());
}

void CopyLinker::markLost(const midi::LostCopy& copy, History& history) {
    constexpr std::size_t kMostWaiting = 16384;
    if (const Latest latest = entryFor(copy.id); latest.id != copy.id) {
        if (lostEarly_.size() >= kMostWaiting)
            lostEarly_.erase(lostEarly_.begin());
        lostEarly_.emplace(copy.id, copy.output);
    } else if (history.contains(latest.number)) {
        history.markLost(latest.number, copy.output);
    }
}

CopyLinker::Latest& CopyLinker::entryFor(midi::MessageId id) {
    latest_.resize(midi::kMostMessageIds);
    return latest_[static_cast<std::size_t>(id) % latest_.size()];
}

} // namespace fivepin::monitor

#include "update_queue.h"

#include "midi/text.h"

#include <utility>

namespace fivepin::engine {

void UpdateQueue::add(EngineUpdate fresh) {
    const std::scoped_lock lock(mutex_);
    for (midi::Event& event : fresh.events) {
        const qint64 size = std::ssize(event.bytes());
        if (skipped_ == 0 && update_.events.size() < maxEvents_ && bytes_ + size <= kMaxBytes) {
            bytes_ += size;
            update_.events.push_back(std::move(event));
            continue;
        }
        skippedBytes_ += size;
        if (skipped_++ == 0)
            firstSkipped_ = std::move(event);
    }
    update_.changes.insert(update_.changes.end(), fresh.changes.begin(), fresh.changes.end());
    update_.warnings += fresh.warnings;
    update_.activity.add(fresh.activity);
    update_.ports = std::move(fresh.ports);
    update_.names = std::move(fresh.names);
    update_.lostBytes = fresh.lostBytes;
    update_.backlogBytes = fresh.backlogBytes;
    update_.backlogPort = fresh.backlogPort;
    announce();
}

void UpdateQueue::warn(const QString& warning) {
    const std::scoped_lock lock(mutex_);
    update_.warnings.append(warning);
    announce();
}

EngineUpdate UpdateQueue::take() {
    const std::scoped_lock lock(mutex_);
    EngineUpdate update{std::exchange(update_.events, {}),
                        std::exchange(update_.changes, {}),
                        std::exchange(update_.warnings, {}),
                        update_.ports,
                        update_.names,
                        update_.lostBytes + skippedBytes_,
                        update_.backlogBytes,
                        update_.backlogPort,
                        std::exchange(update_.activity, {})};
    if (skipped_ > 0) {
        midi::Event row = std::exchange(firstSkipped_, {});
        row.kind = midi::EventKind::Lost;
        row.data = Text::tr("%1 messages are not shown: they came faster than they were read")
                       .arg(std::exchange(skipped_, 0))
                       .toUtf8();
        update.events.push_back(std::move(row));
    }
    bytes_ = 0;
    announced_ = false;
    return update;
}

void UpdateQueue::announce() {
    if (!std::exchange(announced_, true))
        announce_();
}

} // namespace fivepin::engine

#include "newsstand.h"

#include "midi/text.h"

#include <utility>

namespace fivepin::engine {

void Newsstand::add(News fresh) {
    const std::scoped_lock lock(mutex_);
    for (midi::Event& event : fresh.events) {
        const qint64 size = std::ssize(event.bytes());
        if (skipped_ == 0 && news_.events.size() < maxEvents_ && bytes_ + size <= kMaxBytes) {
            bytes_ += size;
            news_.events.push_back(std::move(event));
            continue;
        }
        skippedBytes_ += size;
        if (skipped_++ == 0)
            firstSkipped_ = std::move(event);
    }
    news_.changes.insert(news_.changes.end(), fresh.changes.begin(), fresh.changes.end());
    news_.warnings += fresh.warnings;
    news_.activity.add(fresh.activity);
    news_.ports = std::move(fresh.ports);
    news_.names = std::move(fresh.names);
    news_.lostBytes = fresh.lostBytes;
    news_.backlogBytes = fresh.backlogBytes;
    news_.backlogPort = fresh.backlogPort;
    announce();
}

void Newsstand::warn(const QString& warning) {
    const std::scoped_lock lock(mutex_);
    news_.warnings.append(warning);
    announce();
}

News Newsstand::take() {
    const std::scoped_lock lock(mutex_);
    News news{std::exchange(news_.events, {}),
              std::exchange(news_.changes, {}),
              std::exchange(news_.warnings, {}),
              news_.ports,
              news_.names,
              news_.lostBytes + skippedBytes_,
              news_.backlogBytes,
              news_.backlogPort,
              std::exchange(news_.activity, {})};
    if (skipped_ > 0) {
        midi::Event row = std::exchange(firstSkipped_, {});
        row.kind = midi::EventKind::Lost;
        row.data = Text::tr("%1 messages are not shown: they came faster than they were read")
                       .arg(std::exchange(skipped_, 0))
                       .toUtf8();
        news.events.push_back(std::move(row));
    }
    bytes_ = 0;
    announced_ = false;
    return news;
}

void Newsstand::announce() {
    if (!std::exchange(announced_, true))
        announce_();
}

} // namespace fivepin::engine

#include "alsa_scheduler.h"

namespace fivepin::ports::alsa {

bool Scheduler::stamp(snd_seq_event_t& event, Clock::time_point time) {
    constexpr unsigned kTicksPerSecond = 5000;
    const Clock::time_point now = Clock::now();
    if (time > now) {
        neededAt_ = now;
        if (!queue_)
            queue_ = KernelQueue::start(sequencer_, "Fivepin output", kTicksPerSecond);
    }
    if (!queue_) {
        snd_seq_ev_set_direct(&event);
        return time <= now;
    }

    const KernelQueue::Status status = queue_->status();
    while (std::ssize(entries_) > status.waitingEvents + 1)
        entries_.pop_front();
    // The two clocks drift, so the stamp is kept between those of its neighbours. One that has
    // passed, such as zero, makes the kernel deliver at once.
    stamped_ = {std::max(time, now),
                time > std::max(now, status.start) ? time - status.start : KernelQueue::Time()};
    const auto next = std::ranges::upper_bound(entries_, stamped_.time, {}, &Entry::time);
    if (next != entries_.end())
        stamped_.stamp = std::min(stamped_.stamp, next->stamp);
    if (next != entries_.begin())
        stamped_.stamp = std::max(stamped_.stamp, std::prev(next)->stamp);
    queue_->schedule(event, stamped_.stamp);
    return true;
}

void Scheduler::noteWritten(std::size_t size) {
    stamped_.size = size;
    if (queue_)
        entries_.insert(std::ranges::upper_bound(entries_, stamped_.time, {}, &Entry::time),
                        stamped_);
}

std::vector<std::size_t> Scheduler::waitingSizes() const {
    const std::size_t count = queue_ ? queue_->status().waitingEvents : 0;
    std::vector<std::size_t> sizes;
    for (auto entry = entries_.rbegin(); entry != entries_.rend() && sizes.size() < count; ++entry)
        sizes.push_back(entry->size);
    return sizes;
}

void Scheduler::stopIfIdle() {
    constexpr std::chrono::seconds kIdleTime{5};
    if (queue_ && Clock::now() > neededAt_ + kIdleTime && waitingSizes().empty()) {
        queue_.reset();
        entries_.clear();
    }
}

} // namespace fivepin::ports::alsa

#pragma once

#include "kernel_queue.h"

#include <deque>

namespace fivepin::ports::alsa {

/// Gives the events of one output their time in a kernel queue. The queue ticks fast, so it runs
/// only while events come ahead of their time. Meanwhile all go through it, to keep their order.
class Scheduler {
public:
    explicit Scheduler(snd_seq_t* sequencer) : sequencer_(sequencer) {}

    /// Sets how and when the event is delivered. Returns false if it is not due yet and there is no
    /// queue to be had.
    bool stamp(snd_seq_event_t& event, Clock::time_point time);
    /// Call once the event that was stamped last has been written.
    void noteWritten(std::size_t size);
    /// The sizes of the events that the kernel has yet to deliver.
    std::vector<std::size_t> waitingSizes() const;
    void stopIfIdle();

private:
    struct Entry {
        Clock::time_point time;
        KernelQueue::Time stamp{};
        std::size_t size = 0;
    };

    snd_seq_t* sequencer_;
    std::unique_ptr<KernelQueue> queue_;
    /// Those that wait and the last one delivered, in the order of their times and stamps.
    std::deque<Entry> entries_;
    Entry stamped_;
    Clock::time_point neededAt_;
};

} // namespace fivepin::ports::alsa

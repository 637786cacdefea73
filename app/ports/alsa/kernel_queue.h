#pragma once

#include "alsa_graph.h"

namespace fivepin::ports::alsa {

/// Writes one event to the kernel, without alsa-lib's buffer, which threads cannot share and which
/// offers a refused event again and again. Returns 0 or an errno.
int writeEvent(snd_seq_t* sequencer, const snd_seq_event_t& event);

/// A running queue of the sequencer: a clock that stamps events, and delivers them at their time.
class KernelQueue {
public:
    /// The time since the queue was started. It drifts against ours, so compare only close ones.
    using Time = std::chrono::nanoseconds;

    /// Events leave only at its ticks, but stamps are finer. Null if the kernel has none to spare.
    static std::unique_ptr<KernelQueue> start(snd_seq_t* sequencer, const char* name,
                                              unsigned ticksPerSecond);
    KernelQueue(snd_seq_t* sequencer, int number) : sequencer_(sequencer), number_(number) {}
    ~KernelQueue() { snd_seq_free_queue(sequencer_, number_); }
    KernelQueue(const KernelQueue&) = delete;
    KernelQueue& operator=(const KernelQueue&) = delete;

    struct Status {
        Clock::time_point start; ///< When the queue's time was zero, reckoned back from now.
        int waitingEvents;
    };
    Status status() const;
    int number() const { return number_; }

    static Time timeOf(const snd_seq_real_time_t& stamp) {
        return std::chrono::seconds(stamp.tv_sec) + Time(stamp.tv_nsec);
    }
    void schedule(snd_seq_event_t& event, Time time) const;

private:
    snd_seq_t* sequencer_;
    int number_;
};

/// The descriptor through which a client talks to the kernel.
int descriptorOf(snd_seq_t* sequencer);

} // namespace fivepin::ports::alsa

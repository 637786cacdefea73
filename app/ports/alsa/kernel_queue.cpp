#include "kernel_queue.h"

#include <QVarLengthArray>

namespace fivepin::ports::alsa {

int descriptorOf(snd_seq_t* sequencer) {
    pollfd entry{-1, 0, 0};
    snd_seq_poll_descriptors(sequencer, &entry, 1, POLLIN);
    return entry.fd;
}

int writeEvent(snd_seq_t* sequencer, const snd_seq_event_t& event) {
    QVarLengthArray<char, 512> record;
    record.append(reinterpret_cast<const char*>(&event), sizeof event);
    if (snd_seq_ev_is_variable(&event))
        record.append(static_cast<const char*>(event.data.ext.ptr), event.data.ext.len);
    return ::write(descriptorOf(sequencer), record.data(), record.size()) < 0 ? errno : 0;
}

std::unique_ptr<KernelQueue> KernelQueue::start(snd_seq_t* sequencer, const char* name,
                                                unsigned ticksPerSecond) {
    const int number = snd_seq_alloc_named_queue(sequencer, name);
    if (number < 0)
        return nullptr;
    auto queue = std::make_unique<KernelQueue>(sequencer, number);
    const auto timer =
        allocate<snd_seq_queue_timer_t, snd_seq_queue_timer_malloc, snd_seq_queue_timer_free>();
    if (snd_seq_get_queue_timer(sequencer, number, timer.get()) >= 0) {
        snd_seq_queue_timer_set_resolution(timer.get(), ticksPerSecond);
        snd_seq_set_queue_timer(sequencer, number, timer.get());
    }
    snd_seq_event_t event{};
    snd_seq_ev_set_queue_start(&event, static_cast<unsigned char>(number));
    snd_seq_ev_set_direct(&event);
    return writeEvent(sequencer, event) == 0 ? std::move(queue) : nullptr;
}

KernelQueue::Status KernelQueue::status() const {
    const auto status =
        allocate<snd_seq_queue_status_t, snd_seq_queue_status_malloc, snd_seq_queue_status_free>();
    snd_seq_get_queue_status(sequencer_, number_, status.get());
    return {Clock::now() - timeOf(*snd_seq_queue_status_get_real_time(status.get())),
            snd_seq_queue_status_get_events(status.get())};
}

void KernelQueue::schedule(snd_seq_event_t& event, Time time) const {
    using namespace std::chrono_literals;
    const snd_seq_real_time_t stamp{static_cast<unsigned>(time / 1s),
                                    static_cast<unsigned>((time % 1s).count())};
    event.flags =
        (event.flags & SND_SEQ_EVENT_LENGTH_MASK) | SND_SEQ_TIME_STAMP_REAL | SND_SEQ_TIME_MODE_ABS;
    event.time.time = stamp;
    event.queue = static_cast<unsigned char>(number_);
}

} // namespace fivepin::ports::alsa

#include "timer_thread.h"

#include "ports/thread_scheduling.h"

namespace fivepin::engine {

TimerThread::TimerThread(Step step) : thread_([this, work = std::move(step)] { run(work); }) {}

TimerThread::~TimerThread() {
    {
        const auto lock = edit();
        ending_ = true;
    }
    thread_.join();
}

std::unique_lock<std::mutex> TimerThread::edit() {
    std::unique_lock lock(mutex_);
    edited_.notify_one();
    return lock;
}

void TimerThread::run(const Step& step) {
    // Always unlocks, so that a step that runs late cannot starve edit().
    constexpr std::chrono::microseconds kShortestRest{100};
    ports::preferPromptWakeUps();
    for (std::unique_lock lock(mutex_); !ending_;) {
        if (const std::optional<Time> next = step(ports::Clock::now()))
            edited_.wait_until(lock, std::max(*next, ports::Clock::now() + kShortestRest));
        else
            edited_.wait(lock);
    }
}

} // namespace fivepin::engine

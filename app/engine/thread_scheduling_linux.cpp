#include "thread_scheduling.h"

#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdint>

namespace fivepin::engine {
namespace {

/// `struct sched_attr` of sched_setattr(2), which older C libraries do not declare.
struct SchedulingAttributes {
    std::uint32_t size;
    std::uint32_t policy;
    std::uint64_t flags;
    std::int32_t nice;
    std::uint32_t priority;
    std::uint64_t runtimeNanoseconds;
    std::uint64_t deadline;
    std::uint64_t period;
};

} // namespace

/// Since Linux 6.12, a thread with a shorter time slice preempts one with a longer. Earlier kernels
/// ignore the request.
void preferPromptWakeUps() {
    constexpr std::uint64_t kShortestSlice = 100'000;
    SchedulingAttributes attributes{};
    if (::syscall(SYS_sched_getattr, 0, &attributes, sizeof attributes, 0) != 0 ||
        attributes.policy != SCHED_OTHER)
        return;
    attributes.runtimeNanoseconds = kShortestSlice;
    ::syscall(SYS_sched_setattr, 0, &attributes, 0);
}

} // namespace fivepin::engine

#include "thread_scheduling.h"

#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <sys/resource.h>

namespace fivepin::ports {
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

bool takeRealTimePriority() {
    // Below the 5 that JACK gives its clients by default: sound matters more.
    constexpr rlim_t kPriority = 3;
    const char* setting = std::getenv("FIVEPIN_REALTIME");
    if (setting != nullptr && std::string_view(setting) == "0")
        return false;
    // Some desktops have a real-time thread killed if it works for long without a pause, as ours
    // may in a flood.
    rlimit allowed{};
    if (::getrlimit(RLIMIT_RTTIME, &allowed) == 0 && allowed.rlim_cur != RLIM_INFINITY)
        return false;
    ::getrlimit(RLIMIT_RTPRIO, &allowed);
    const sched_param parameters{
        static_cast<int>(allowed.rlim_cur > 0 ? std::min(allowed.rlim_cur, kPriority) : kPriority)};
    return ::sched_setscheduler(0, SCHED_RR | SCHED_RESET_ON_FORK, &parameters) == 0;
}

/// Since Linux 6.12, a thread with a shorter time slice preempts one with a longer. Earlier kernels
/// ignore the request.
void takeShortTimeSlice() {
    constexpr std::uint64_t kShortestSlice = 100'000;
    SchedulingAttributes attributes{};
    if (::syscall(SYS_sched_getattr, 0, &attributes, sizeof attributes, 0) != 0 ||
        attributes.policy != SCHED_OTHER)
        return;
    attributes.runtimeNanoseconds = kShortestSlice;
    ::syscall(SYS_sched_setattr, 0, &attributes, 0);
}

} // namespace

void preferPromptWakeUps() {
    if (!takeRealTimePriority())
        takeShortTimeSlice();
}

} // namespace fivepin::ports

#include "clock_driver.h"

namespace fivepin {
namespace link {
namespace {

/// Time for Start to leave, and for the millisecond that a receiver is owed after it.
constexpr Micros kFirstTickMicros = 4000;
constexpr int32_t kLeastNotice = 1000;
constexpr int32_t kMostNotice = 6000;

} // namespace

bool ClockDriver::control(BridgeIo& io, DinSwitch& din, Type transport) {
    if (din.urgent().room() == 0)
        return false;
    io.cancelTick();
    din.urgent().push(static_cast<uint8_t>(transport));
    scheduled_ = false;
    running_ = transport != Type::Stop;
    generator_.restart(io.micros() + kFirstTickMicros);
    din.setThruTiming(!running_); // Two clocks on one line would double the tempo.
    return true;
}

void ClockDriver::poll(BridgeIo& io, DinSwitch& din) {
    if (!running_ || io.tickScheduled())
        return;
    if (scheduled_)
        generator_.advance();
    const auto notice = static_cast<int32_t>(generator_.nextTick() - io.micros());
    // A tick that the loop was too slow to schedule is late, but never left out.
    if (notice <= 0) {
        scheduled_ = din.urgent().push(static_cast<uint8_t>(Type::Clock));
    } else {
        scheduled_ = notice >= kLeastNotice && notice <= kMostNotice;
        if (scheduled_)
            io.scheduleTick(generator_.nextTick());
    }
}

} // namespace link
} // namespace fivepin

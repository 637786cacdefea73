#include "traffic_meter.h"

#include "ports/port.h"

#include <cmath>

namespace fivepin::ui {

void TrafficMeter::add(const midi::Event& event) {
    if (event.bytes().empty())
        return;
    ++messages_;
    bytes_[{event.port, event.direction}] += event.wireSize();
}

TrafficMeter::Reading TrafficMeter::take(std::chrono::milliseconds elapsed) {
    qint64 busiest = 0;
    for (const auto& [line, bytes] : std::exchange(bytes_, {}))
        busiest = std::max(busiest, bytes);
    const std::chrono::duration<double> span = std::max(elapsed, std::chrono::milliseconds(1));
    return {std::llround(static_cast<double>(std::exchange(messages_, 0)) / span.count()),
            static_cast<int>(std::lround(100 * (busiest * ports::kDinByteTime) / span))};
}

} // namespace fivepin::ui

#pragma once

#include "midi/event.h"

#include <map>

namespace fivepin::ui {

/// Counts traffic between one reading and the next.
class TrafficMeter {
public:
    struct Reading {
        qint64 messagesPerSecond = 0;
        /// The share of a DIN cable that the busiest port and direction would fill.
        int dinLoadPercent = 0;
    };

    void add(const midi::Event& event);
    Reading take(std::chrono::milliseconds elapsed);

private:
    qint64 messages_ = 0;
    std::map<std::pair<midi::PortId, midi::Direction>, qint64> bytes_;
};

} // namespace fivepin::ui

#pragma once

#include "monitor/selection.h"
#include "support/bytes.h"

namespace fivepin::test {

/// A recording of made-up traffic on two ports, "Keys" and "Rack".
struct Take : monitor::Recording {
    static constexpr midi::StreamId kKeys{midi::PortId{0}, midi::Direction::In};
    static constexpr midi::StreamId kRack{midi::PortId{1}, midi::Direction::Out};

    Take() {
        start = QDateTime::fromString("2026-01-02T03:04:05Z", Qt::ISODate);
        names = {{kKeys.port, "Keys"}, {kRack.port, "Rack"}};
    }

    /// Each message comes `gap` after the last.
    void play(const QByteArray& hex, midi::Timestamp gap = std::chrono::milliseconds(10),
              midi::StreamId stream = kKeys) {
        for (midi::Event& event : eventsOf(hex)) {
            event.time = now += gap;
            event.port = stream.port;
            event.direction = stream.direction;
            add(std::move(event));
        }
    }
    monitor::Rows rows(const monitor::Filter& filter = {}) const {
        monitor::Rows rows;
        rows.reset(filter, {});
        rows.catchUp(*this, history.end());
        return rows;
    }

    midi::Timestamp now{};
};

inline QString outlineOf(const midi::EventSource& source) {
    std::vector<midi::Event> events;
    while (auto event = source())
        events.push_back(std::move(*event));
    return outline(events);
}

} // namespace fivepin::test

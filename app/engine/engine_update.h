#pragma once

#include "engine/port/port_status.h"
#include "mapping/rules/mapper.h"
#include "midi/describe.h"
#include "midi/port_names.h"

#include <QStringList>

#include <vector>

namespace fivepin::engine {

using midi::PortNames;

/// What has happened since it was last asked.
struct EngineUpdate {
    std::vector<midi::Event> events;
    std::vector<PortStatus> changes; ///< Each change of a port's state or problem, in order.
    QStringList warnings;

    // The present state.
    std::vector<PortStatus> ports;
    PortNames names;
    qint64 lostBytes = 0;
    /// The bytes that wait for the output that is furthest behind.
    qint64 backlogBytes = 0;
    midi::PortId backlogPort{};

    mapping::Activity activity{};

    /// The losses among the events, in words, for where there is no log.
    QStringList losses() const {
        QStringList sentences;
        for (const midi::Event& event : events) {
            if (event.kind == midi::EventKind::Lost)
                sentences += names.value(event.port) + ": " + midi::textOf(event) + u'.';
        }
        return sentences;
    }
};

} // namespace fivepin::engine

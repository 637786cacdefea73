#pragma once

#include "port_status.h"

#include <QMap>
#include <QStringList>

#include <vector>

namespace fivepin::engine {

/// The name of every port that has been used, open or not.
using PortNames = QMap<midi::PortId, QString>;

/// What has happened since it was last asked.
struct News {
    std::vector<midi::Event> events;
    std::vector<PortStatus> changes; ///< Each change of a port's state or problem, in order.
    QStringList warnings;

    // The present state.
    std::vector<PortStatus> ports;
    PortNames names;
    qint64 lostBytes = 0;
};

} // namespace fivepin::engine

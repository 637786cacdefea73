#pragma once

#include "event.h"

#include <QMap>
#include <QString>

namespace fivepin::midi {

/// The name of every port that has been used, open or not.
using PortNames = QMap<PortId, QString>;

} // namespace fivepin::midi

#pragma once

#include <QJsonObject>

namespace fivepin::mapping {

/// JSON for people to read and edit: a control or rule a line, with its fields in a natural order.
QByteArray laidOut(const QJsonObject& mapping);

} // namespace fivepin::mapping

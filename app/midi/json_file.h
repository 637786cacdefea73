#pragma once

#include <QJsonObject>

namespace fivepin {

/// The content may be in any encoding that decodeText() reads, and may be empty. Throws Error, with
/// the line at fault.
QJsonObject parseJsonObject(const QByteArray& content);

} // namespace fivepin

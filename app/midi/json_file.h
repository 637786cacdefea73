#pragma once

#include <QJsonObject>

namespace fivepin {

/// The content may be in any encoding that decodeText() reads, and may be empty. It may have
/// comments and trailing commas, as people type them. Throws Error, with the line at fault.
QJsonObject parseJsonObject(const QByteArray& content, bool* hadComments = nullptr);

} // namespace fivepin

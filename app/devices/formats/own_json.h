#pragma once

// The devices that users describe or correct. docs/device-format.md describes the format.

#include "device_file.h"

#include <QJsonObject>

namespace fivepin::devices {

constexpr int kDeviceVersion = 1;

/// Both throw Error, with the row and field at fault.
DeviceFile parseOwnJson(const QByteArray& content);
DeviceFile ownDeviceFrom(const QJsonObject& json);

/// Each of its lists has one flat object for a row. Throws Error if one would be too long to read
/// again.
QJsonObject toJson(const DeviceDescription& device);

} // namespace fivepin::devices

#pragma once

#include "formats/device_file.h"

namespace fivepin::devices {

/// In lower case and without accents, spaces or punctuation.
QString foldedName(const QString& text);

/// The same for the ways in which files spell one instrument: "KORG volca keys", "Korg Volca Keys".
QString keyOf(const QString& name);

/// Adds what `device` lacks from another description of it.
void addMissing(DeviceDescription& device, const DeviceDescription& other);
/// Each list that the user's own description has takes the place of the device's.
void correct(DeviceDescription& device, const DeviceDescription& own);

} // namespace fivepin::devices

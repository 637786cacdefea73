#pragma once

#include "mapping/mapping.h"

namespace fivepin::ui {

/// The mappings that are built in, as "preset:starter" and so on.
QStringList presetSources();
/// Throws Error if there is no such preset.
mapping::Mapping presetFrom(const QString& source);
bool isPreset(const QString& source);

/// With every encoder that sends a CC set to this.
mapping::Mapping withEncoders(mapping::Mapping mapping, mapping::Encoding encoding);

} // namespace fivepin::ui

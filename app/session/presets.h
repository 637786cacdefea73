#pragma once

#include "mapping/format/mapping_file.h"

namespace fivepin::session {

/// The mappings that are built in, as "preset:starter" and so on.
QStringList presetSources();
/// Throws Error if there is no such preset.
mapping::Mapping presetFrom(const QString& source);
bool isPreset(const QString& source);

/// A preset or a file. Throws Error.
mapping::MappingFile readMapping(const QString& source);

/// With every encoder that sends a CC set to this.
mapping::Mapping withEncoders(mapping::Mapping mapping, mapping::Encoding encoding);

} // namespace fivepin::session

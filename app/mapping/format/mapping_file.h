#pragma once

#include "mapping/mapping.h"

namespace fivepin::mapping {

constexpr qint64 kMostMappingBytes = 2 << 20;

struct MappingFile {
    Mapping mapping;
    /// Names the fields that have no effect, which may be slips of the pen.
    QString warning;

    /// Throws Error, with the file's name and the line or field at fault.
    static MappingFile read(const QString& path);
};

/// Replaces the file only once the new one is whole. Throws Error.
void saveMapping(const Mapping& mapping, const QString& path);

} // namespace fivepin::mapping

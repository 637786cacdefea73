#pragma once

#include "mapping/mapping.h"

namespace fivepin::mapping {

/// The physical controls of a mapping, as a board stores them.
struct BoardImage {
    QByteArray bytes;
    qsizetype count = 0; ///< Of controls.
    QStringList warnings;

    /// Throws Error for a conflict, for what a board cannot send, and beyond its capacity.
    static BoardImage of(const Mapping& mapping, link::Board board);
};

/// The reverse. What follows the configuration in `slot` is ignored. Throws Error.
Mapping mappingFromImage(const QByteArray& slot, link::Board board);

} // namespace fivepin::mapping

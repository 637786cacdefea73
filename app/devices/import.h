#pragma once

#include "library.h"

namespace fivepin::devices {

struct Imported {
    QStringList devices; ///< By name.
    QStringList warnings;
    QString licence; ///< The text that came with them in a folder or archive, if any.

    /// "Imported 3 devices."
    QString summary() const;
};

/// Copies device files into the library, also from folders and archives. A bad file among those
/// is skipped with a warning. Throws Error for a path that is itself bad, and then changes nothing.
Imported importPaths(const Library& library, const QStringList& paths);
/// The same for an archive in memory.
Imported importArchive(const Library& library, const QByteArray& archive, const QString& name);

} // namespace fivepin::devices

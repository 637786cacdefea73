#pragma once

#include "formats/device_file.h"

namespace fivepin::devices {

/// One instrument of the library.
struct Entry {
    QString name;
    QString manufacturer{};
    QStringList files{}; ///< The one that counts first comes first. None for a built-in device.
    int parameters = 0;  ///< The most that one of them has.
    int patches = 0;
    int keys = 0;
    bool isOwn = false; ///< The user has described or corrected it.
    QString key{};      ///< keyOf() its name.
    QString folded{};   ///< foldedName() of its name, for searching.

    /// "16 controls, 128 patches".
    QString summary() const;
};

struct Index {
    std::vector<Entry> entries; ///< By name.
    QStringList warnings;       ///< Of files that cannot be read.

    /// Reads only the files that are not in the cache as they are now. A cache that cannot be read
    /// or written costs only time.
    static Index of(const QStringList& files, const QString& cachePath);

    /// Under any spelling that keyOf() takes for the same. Null if there is none.
    const Entry* find(const QString& name) const;
};

} // namespace fivepin::devices

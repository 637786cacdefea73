#pragma once

// Cakewalk instrument definitions.

#include "device_file.h"

#include <QStringList>

#include <vector>

namespace fivepin::devices {

struct InsFile {

    /// How long a chain of BasedOn may be.
    static constexpr int kMaxDepth = 16;

    std::vector<DeviceDescription> instruments;
    QString warning; ///< Of lines that were left out. Real files often have some.

    /// Both throw Error, also if there is no instrument.
    static InsFile parse(const QString& text);
    static InsFile read(const QString& path);

    /// An exact name wins, in any letter case, then a part of only one. With one instrument, no
    /// name is needed. Throws Error, listing those that there are.
    const DeviceDescription& find(const QString& name) const;
};

} // namespace fivepin::devices

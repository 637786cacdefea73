#pragma once

// Cakewalk instrument definitions.

#include "instrument.h"

#include <QStringList>

#include <vector>

namespace fivepin::midi {

struct InsFile {
    static constexpr qint64 kMaxBytes = qint64{8} << 20;
    /// How long a chain of BasedOn may be.
    static constexpr int kMaxDepth = 16;
    /// Lists that are based on others repeat their names, so a small file could ask for any number.
    static constexpr qsizetype kMaxNames = 1'000'000;

    std::vector<Instrument> instruments;
    QString warning; ///< Of lines that were left out. Real files often have some.

    /// Both throw Error, also if there is no instrument.
    static InsFile parse(const QString& text);
    static InsFile read(const QString& path);

    /// An exact name wins, in any letter case, then a part of only one. With one instrument, no
    /// name is needed. Throws Error, listing those that there are.
    const Instrument& find(const QString& name) const;
};

} // namespace fivepin::midi

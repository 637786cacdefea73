#pragma once

#include "midi/notation.h"

#include <QStringList>

#include <vector>

namespace fivepin::midi {

/// The name of one value, or of a range of them.
struct ValueName {
    Value14 low;
    Value14 high;
    QString label;
    bool continuous = false; ///< The values in the range differ. Otherwise they all mean the same.

    bool operator==(const ValueName& other) const = default;
};

/// Where ranges overlap, the first counts.
using ValueNames = std::vector<ValueName>;

/// From "0: Sine; 1-63: Saw; 64~127: Morph", where a tilde makes a range continuous. The parts
/// that have another form are added to `unread`.
ValueNames parseValueNames(const QString& text, QStringList& unread);
QString toText(const ValueNames& names);

/// A value as its instrument would show it.
struct ShownValue {
    int number = 0; ///< From the centre, if it is centred.
    bool centred = false;
    QString label{};         ///< The name of the value or its range, if it has one.
    bool showsLabel = false; ///< The name of the whole range would say nothing.
    bool showsNumber = true;

    /// "74", "+12", "Unison" or "Morph 20".
    QString text(const Notation& notation = {}) const;
};

/// The values that a parameter or control can have, and how they are shown.
struct ValueScale {
    Value14 min{};
    Value14 max{127};
    bool centred = false;
    ValueNames names{};

    int span() const { return max.value() - min.value(); }
    /// As MIDI has it: 64 of 0 to 127.
    Value14 centre() const { return Value14(min.value() + (span() + 1) / 2); }
    /// From 0 to 1.
    double shareOf(Value14 value) const;
    const ValueName* nameOf(Value14 value) const;
    ShownValue show(Value14 value) const;

    bool operator==(const ValueScale& other) const = default;
};

} // namespace fivepin::midi

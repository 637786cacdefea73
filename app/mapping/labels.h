#pragma once

#include "mapping.h"
#include "midi/labels.h"

namespace fivepin::mapping {

struct LabelledPort {
    /// Whether a mapping means this port by a name.
    std::function<bool(const QString&)> isCalled;
    bool isInput = true;
    bool isOutput = true;
    bool isBoard = false;
};

/// A control's label names what it sends, and what its hardware sends. A rule's names the one note,
/// controller or parameter that it takes or makes.
midi::Labels labelsOf(const Mapping& mapping, const LabelledPort& port);

} // namespace fivepin::mapping

#pragma once

#include "names.h"
#include "utf8_text.h"

namespace fivepin::midi {

/// How the user wants numbers written.
struct Notation {
    MiddleC middleC = MiddleC::C4;
    bool programsFromOne = true;
    bool hex = false;

    /// "100" or "64h".
    QString number(int value) const;
    void writeNumber(Utf8Text& out, int value) const;
    QString programNumber(Program program) const;

    bool operator==(const Notation& other) const = default;
};

} // namespace fivepin::midi

#pragma once

#include "midi/event.h"

#include <QString>

namespace fivepin::midi::sysex {

/// A message under the ID 7E or 7F, taken apart.
struct Universal {
    bool realTime;
    Value7 device;
    std::uint8_t group;   ///< Sub-ID 1.
    std::uint8_t command; ///< Sub-ID 2, or F7 where the message has none.
    Bytes data;           ///< What follows, without the F7.

    static std::optional<Universal> from(Bytes message);

    /// Empty for a message that is not known here.
    QString text() const;
    bool isGeneralMidiSwitch() const;
    std::optional<TimeCode> fullTimeCode() const;
    std::optional<QString> identity() const;
};

} // namespace fivepin::midi::sysex

#pragma once

#include "midi/sysex/decoded.h"

namespace fivepin::midi::sysex {

/// A message under the ID 7E or 7F, taken apart.
struct Universal {
    Bytes whole;
    bool realTime;
    std::optional<Value7> device; ///< Some synths leave it out of their Identity Reply.
    std::uint8_t group;           ///< Sub-ID 1.
    std::uint8_t command;         ///< Sub-ID 2, or F7 where the message has none.
    Bytes data;                   ///< What follows, without the F7.

    static std::optional<Universal> from(Bytes message);

    std::optional<TimeCode> fullTimeCode() const;
    std::optional<QString> identity() const;
};

// The groups that have a file of their own. Each gives nothing for a message of the wrong length.
std::optional<Decoded> decodeSampleDump(const Universal& message);
std::optional<Decoded> decodeTuning(const Universal& message);
std::optional<Decoded> decodeCapabilityInquiry(const Universal& message);

} // namespace fivepin::midi::sysex

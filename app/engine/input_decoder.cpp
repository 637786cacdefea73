#include "input_decoder.h"

#include <algorithm>

namespace fivepin::engine {

void InputDecoder::feed(midi::Bytes bytes, midi::Timestamp time) {
    // A running clock is no sign that the rest of a message is on its way.
    constexpr std::uint8_t kFirstRealTime = 0xF8;
    if (std::ranges::any_of(bytes, [](std::uint8_t byte) { return byte < kFirstRealTime; }))
        lastByteAt_ = time;
    reader_.feed(bytes, time);
}

void InputDecoder::expire(midi::Timestamp now) {
    if (now >= lastByteAt_ + kStrayPatience)
        reader_.flushStray();
    if (now >= lastByteAt_ + kMessagePatience && reader_.midMessage())
        reader_.finish();
}

std::optional<midi::Timestamp> InputDecoder::deadline() const {
    if (reader_.hasStray())
        return lastByteAt_ + kStrayPatience;
    if (reader_.midMessage())
        return lastByteAt_ + kMessagePatience;
    return std::nullopt;
}

} // namespace fivepin::engine

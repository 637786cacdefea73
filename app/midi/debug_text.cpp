#include "debug_text.h"

#include <utility>

namespace fivepin::midi {

void DebugTextFilter::feed(Bytes bytes, Timestamp time) {
    constexpr qsizetype kLengthAt = kHeaderSize - 1;
    for (const std::uint8_t& byte : bytes) {
        if (holdsBytes() && held_.size() < kLengthAt && byte != 0)
            flush();
        if (!holdsBytes() && byte != static_cast<std::uint8_t>(Type::Reset)) {
            onMidi_({&byte, 1}, time);
            continue;
        }
        if (!holdsBytes())
            heldAt_ = time;
        held_ += static_cast<char>(byte);
        if (inText() && held_.size() == kHeaderSize + bytesOf(held_)[kLengthAt])
            flush();
    }
}

void DebugTextFilter::flush() {
    if (!inText()) {
        onMidi_(bytesOf(std::exchange(held_, {})), heldAt_);
        return;
    }
    Event text = Event::of(EventKind::DebugText, std::exchange(held_, {}));
    text.time = heldAt_;
    onText_(std::move(text));
}

} // namespace fivepin::midi

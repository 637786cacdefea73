#pragma once

#include "event.h"

#include <functional>

namespace fivepin::midi {

/// Takes out of a serial stream the text that sketches for Hairless and ttymidi send among their
/// MIDI: FF 00 00, a length, and that many bytes.
class DebugTextFilter {
public:
    using MidiHandler = std::function<void(Bytes, Timestamp)>;
    using TextHandler = std::function<void(Event&&)>;

    static constexpr qsizetype kHeaderSize = 4;

    DebugTextFilter(MidiHandler onMidi, TextHandler onText)
        : onMidi_(std::move(onMidi)), onText_(std::move(onText)) {}

    void feed(Bytes bytes, Timestamp time);
    /// Gives up what it holds: an FF that nothing has followed is a System Reset.
    void flush();

    bool holdsBytes() const { return !held_.isEmpty(); }
    bool inText() const { return held_.size() >= kHeaderSize; }

private:
    MidiHandler onMidi_;
    TextHandler onText_;
    QByteArray held_;
    Timestamp heldAt_{};
};

} // namespace fivepin::midi

#pragma once

#include "midi/debug_text.h"
#include "midi/printed_text_filter.h"
#include "midi/stream_reader.h"

#include <optional>

namespace fivepin::engine {

/// Decodes a live stream, in which silence means something too: bytes that have waited too long
/// for the rest of their message are reported as they are, and Active Sensing can stop.
class InputDecoder {
public:
    static constexpr std::chrono::milliseconds kStrayTimeout{100};
    static constexpr std::chrono::seconds kMessageTimeout{3};
    /// MIDI's 300 ms, and time for the bytes to reach us.
    static constexpr std::chrono::milliseconds kSensingTimeout{600};

    InputDecoder(midi::StreamReader::Handler handler, bool withDebugText);

    /// See PrintedTextFilter, also for `onMisreadNote`. It is off at first.
    void holdBackText(std::function<void(Message)> onMisreadNote);
    void passText();

    /// Silence counts from `now` at the earliest, since a port may have held the bytes back.
    void feed(midi::Bytes bytes, midi::Timestamp time, midi::Timestamp now = {});
    /// Call at the end of a stream, so that its bytes never form one message with those of the
    /// next.
    void finish();
    /// The same where bytes were lost. See StreamReader::markGap().
    void markGap();

    /// Returns true once if a sender of Active Sensing has fallen silent.
    bool expire(midi::Timestamp now);
    /// When expire() will next have something to do.
    std::optional<midi::Timestamp> deadline() const;

private:
    void feedMidi(midi::Bytes bytes, midi::Timestamp time);
    std::optional<midi::Timestamp> textDeadline() const;
    std::optional<midi::Timestamp> printedTextDeadline() const;

    midi::StreamReader::Handler handler_;
    midi::StreamReader reader_;
    std::optional<midi::DebugTextFilter> text_;
    std::optional<midi::PrintedTextFilter> printed_;
    midi::PrintedTextFilter::Handlers printedHandlers_;
    midi::Timestamp heldSince_{}; ///< By `printed_`.
    midi::Timestamp lastByteAt_{};
    midi::Timestamp lastDataAt_{}; ///< Of any byte but a real-time one.
    bool sensing_ = false;
};

} // namespace fivepin::engine

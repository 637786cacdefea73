#pragma once

#include "midi/stream_reader.h"

#include <optional>

namespace fivepin::engine {

/// Decodes a live stream, in which silence means something too: bytes that have waited too long
/// for the rest of their message are reported as they are.
class InputDecoder {
public:
    static constexpr std::chrono::milliseconds kStrayPatience{100};
    static constexpr std::chrono::seconds kMessagePatience{3};

    explicit InputDecoder(midi::StreamReader::Handler handler) : reader_(std::move(handler)) {}

    void feed(midi::Bytes bytes, midi::Timestamp time);
    /// Call at any gap, so that the bytes on its two sides never form one message.
    void finish() { reader_.finish(); }

    void expire(midi::Timestamp now);
    /// When expire() will next have something to do.
    std::optional<midi::Timestamp> deadline() const;

private:
    midi::StreamReader reader_;
    midi::Timestamp lastByteAt_{};
};

} // namespace fivepin::engine

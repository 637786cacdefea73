#pragma once

#include "message.h"

namespace fivepin {

/// The bytes that one call to Encoder wants sent, in order. May be empty.
class Encoded {
public:
    const uint8_t* begin() const { return bytes_; }
    const uint8_t* end() const { return bytes_ + size_; }
    uint8_t size() const { return size_; }

private:
    friend class Encoder;
    void add(uint8_t byte) { bytes_[size_++] = byte; }

    uint8_t bytes_[4] = {};
    uint8_t size_ = 0;
};

struct EncoderOptions {
    bool runningStatus = false;
    /// Lengthens runs under running status, at the price of the release velocity.
    bool noteOffAsVelocityZero = false;
};

/// Turns messages into a byte stream. Whatever order it is called in, the stream is valid: an open
/// SysEx is closed before a message that may not fall inside one, and SysEx calls out of place
/// yield nothing.
class Encoder {
public:
    /// Running status is renewed once it is this old. A receiver plugged in mid-stream then sees a
    /// status byte at least once a second, however the messages are spaced.
    static constexpr uint16_t kStatusRefreshMs = 500;

    explicit Encoder(EncoderOptions options = EncoderOptions()) : options_(options) {}

    /// `nowMs` is any millisecond clock, and may wrap.
    Encoded encode(Message message, uint32_t nowMs);

    Encoded beginSysEx();
    Encoded sysExByte(Value7 byte) const;
    Encoded endSysEx();
    /// Gives up on an open SysEx without an F7, so that a fragment does not pass for the whole.
    void abandonSysEx() { inSysEx_ = false; }

private:
    EncoderOptions options_;
    uint32_t statusSentMs_ = 0;
    uint8_t runningStatus_ = 0;
    bool inSysEx_ = false;
};

} // namespace fivepin

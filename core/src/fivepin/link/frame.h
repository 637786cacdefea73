#pragma once

// Framing for the serial link between host and board. docs/link-protocol.md is the reference.

#include <stdint.h>

namespace fivepin {
namespace link {

/// The type byte and the payload together.
constexpr uint8_t kMaxBody = 48;
/// A body, its checksum, one byte of COBS overhead and a zero on either side.
constexpr uint8_t kMaxWireSize = kMaxBody + 5;

/// The content of a frame: a type byte, then little-endian fields.
class Frame {
public:
    Frame() = default;
    explicit Frame(uint8_t type) { put8(type); }

    uint8_t type() const { return get8(0); }
    uint8_t size() const { return size_; }
    uint8_t room() const { return static_cast<uint8_t>(kMaxBody - size_); }

    /// Leaves it without even a type.
    void clear() { size_ = 0; }

    // Bytes beyond room() are not kept.
    void put8(uint8_t value) {
        if (size_ < kMaxBody)
            body()[size_++] = value;
    }
    void put16(uint16_t value);
    void put32(uint32_t value);

    // `at` counts from the type byte. Bytes beyond size() read as zero, which is what lets later
    // versions append fields.
    uint8_t get8(uint8_t at) const { return at < size_ ? wire_[kBodyAt + at] : 0; }
    uint16_t get16(uint8_t at) const;
    uint32_t get32(uint8_t at) const;

    uint8_t wireSize() const { return static_cast<uint8_t>(size_ + kMaxWireSize - kMaxBody); }
    /// Turns it into its wireSize() bytes for the wire, in place, and leaves it empty.
    const uint8_t* seal();

private:
    friend class FrameDecoder;

    static constexpr uint8_t kBodyAt = 2;
    uint8_t* body() { return wire_ + kBodyAt; }

    uint8_t wire_[kMaxWireSize] = {};
    uint8_t size_ = 0;
};

/// Finds frames in a byte stream. After any damage it is back in step at the next zero.
class FrameDecoder {
public:
    enum class Result : uint8_t { Incomplete, Good, Bad };

    Result feed(uint8_t byte);
    /// Valid from a Good result until the next feed().
    const Frame& frame() const { return frame_; }

private:
    void append(uint8_t byte);
    Result finish();

    Frame frame_;
    uint8_t length_ = 0;
    uint8_t blockLeft_ = 0;
    bool started_ = false;
    bool overflowed_ = false;
};

/// CRC-16/GENIBUS: polynomial 1021, starting from FFFF, inverted at the end.
uint16_t checksum(const uint8_t* bytes, uint8_t size);

} // namespace link
} // namespace fivepin

#include "frame.h"

namespace fivepin {
namespace link {

uint16_t checksum(const uint8_t* bytes, uint8_t size) {
    uint8_t high = 0xFF;
    uint8_t low = 0xFF;
    for (uint8_t i = 0; i < size; ++i) {
        // Eight rounds of x^16 + x^12 + x^5 + 1 at once: no table in RAM, and only 8-bit steps.
        auto top = static_cast<uint8_t>(high ^ bytes[i]);
        top = static_cast<uint8_t>(top ^ top >> 4);
        const auto shifted = static_cast<uint8_t>(top << 4);
        high = static_cast<uint8_t>(low ^ shifted ^ top >> 3);
        low = static_cast<uint8_t>(top ^ static_cast<uint8_t>(shifted << 1));
    }
    return static_cast<uint16_t>(~(high << 8 | low));
}

void Frame::put16(uint16_t value) {
    put8(static_cast<uint8_t>(value));
    put8(static_cast<uint8_t>(value >> 8));
}

void Frame::put32(uint32_t value) {
    put16(static_cast<uint16_t>(value));
    put16(static_cast<uint16_t>(value >> 16));
}

uint16_t Frame::get16(uint8_t at) const {
    const uint16_t high = get8(static_cast<uint8_t>(at + 1));
    return static_cast<uint16_t>(high << 8 | get8(at));
}

uint32_t Frame::get32(uint8_t at) const {
    const uint32_t high = get16(static_cast<uint8_t>(at + 2));
    return high << 16 | get16(at);
}

const uint8_t* Frame::seal() {
    const uint16_t crc = checksum(body(), size_);
    uint8_t* byte = body() + size_;
    *byte++ = static_cast<uint8_t>(crc);
    *byte++ = static_cast<uint8_t>(crc >> 8);
    *byte = 0;

    // COBS, from the end: each zero is replaced by the distance to the next one.
    wire_[0] = wire_[1] = 0;
    for (uint8_t distance = 1; --byte != wire_; ++distance) {
        if (*byte == 0) {
            *byte = distance;
            distance = 0;
        }
    }
    size_ = 0;
    return wire_;
}

FrameDecoder::Result FrameDecoder::feed(uint8_t byte) {
    if (byte == 0)
        return started_ ? finish() : Result::Incomplete;

    if (blockLeft_ > 0) {
        append(byte);
        --blockLeft_;
    } else {
        if (started_)
            append(0);
        blockLeft_ = static_cast<uint8_t>(byte - 1);
        started_ = true;
    }
    return Result::Incomplete;
}

void FrameDecoder::append(uint8_t byte) {
    if (length_ < kMaxBody + sizeof(uint16_t))
        frame_.body()[length_++] = byte;
    else
        overflowed_ = true;
}

FrameDecoder::Result FrameDecoder::finish() {
    bool good = !overflowed_ && blockLeft_ == 0 && length_ >= 3;
    if (good) {
        frame_.size_ = length_;
        const auto bodySize = static_cast<uint8_t>(length_ - 2);
        good = frame_.get16(bodySize) == checksum(frame_.body(), bodySize);
        frame_.size_ = bodySize;
    }
    length_ = 0;
    blockLeft_ = 0;
    started_ = false;
    overflowed_ = false;
    return good ? Result::Good : Result::Bad;
}

} // namespace link
} // namespace fivepin

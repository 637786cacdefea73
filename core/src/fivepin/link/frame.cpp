#include "frame.h"

namespace fivepin {
namespace link {

uint16_t checksum(const uint8_t* bytes, uint8_t size) {
    uint16_t crc = 0xFFFF;
    for (uint8_t i = 0; i < size; ++i) {
        // Eight rounds of x^16 + x^12 + x^5 + 1 at once: no table in RAM, no loop over bits.
        auto top = static_cast<uint8_t>(crc >> 8 ^ bytes[i]);
        top = static_cast<uint8_t>(top ^ top >> 4);
        const uint16_t wide = top;
        crc = static_cast<uint16_t>(crc << 8 ^ wide << 12 ^ wide << 5 ^ wide);
    }
    return static_cast<uint16_t>(~crc);
}

void Frame::put8(uint8_t value) {
    if (size_ < kMaxBody)
        body_[size_++] = value;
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

uint8_t Frame::encode(uint8_t (&wire)[kMaxWireSize]) const {
    const uint16_t crc = checksum(body_, size_);
    const uint8_t trailer[2] = {static_cast<uint8_t>(crc), static_cast<uint8_t>(crc >> 8)};

    // COBS: each zero is replaced by the distance to the next one.
    wire[0] = 0;
    uint8_t marker = 1;
    uint8_t next = 2;
    for (uint8_t i = 0; i < static_cast<uint8_t>(size_ + 2); ++i, ++next) {
        const uint8_t byte = i < size_ ? body_[i] : trailer[i - size_];
        if (byte == 0) {
            wire[marker] = static_cast<uint8_t>(next - marker);
            marker = next;
        } else {
            wire[next] = byte;
        }
    }
    wire[marker] = static_cast<uint8_t>(next - marker);
    wire[next] = 0;
    return static_cast<uint8_t>(next + 1);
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
    if (length_ < sizeof frame_.body_)
        frame_.body_[length_++] = byte;
    else
        overflowed_ = true;
}

FrameDecoder::Result FrameDecoder::finish() {
    bool good = !overflowed_ && blockLeft_ == 0 && length_ >= 3;
    if (good) {
        frame_.size_ = length_;
        const auto bodySize = static_cast<uint8_t>(length_ - 2);
        good = frame_.get16(bodySize) == checksum(frame_.body_, bodySize);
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

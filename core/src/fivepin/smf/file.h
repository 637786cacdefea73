#pragma once

// The chunks of a Standard MIDI File. Here and in the other readers, a Source is anything with
//     uint32_t size() const;
//     uint8_t at(uint32_t offset) const;
// such as RAM, flash or a card. It is never asked for a byte beyond its size.

#include <stdint.h>

namespace fivepin {
namespace smf {

struct Header {
    uint16_t format;
    uint16_t trackCount;
    uint16_t division;

    bool isSmpte() const { return division >= 0x8000; }
    /// 29 stands for 29.97.
    uint8_t framesPerSecond() const { return static_cast<uint8_t>(256 - (division >> 8)); }
    uint8_t ticksPerFrame() const { return static_cast<uint8_t>(division); }
};

enum class Refusal : uint8_t { None, Empty, NotMidi, ShortHeader, UnknownFormat, BadDivision };

/// Where the events of one track are.
struct Chunk {
    uint32_t begin;
    uint32_t end;
    bool isCutOff; ///< Its declared length goes beyond the file.
};

template <typename Source>
class File {
public:
    /// Also takes a file inside a RIFF wrapper. `source` must outlive this.
    explicit File(const Source& source) : source_(source), end_(source.size()) {
        refusal_ = end_ == 0 ? Refusal::Empty : readHeader();
    }

    Refusal refusal() const { return refusal_; }
    const Header& header() const { return header_; }

    /// Passes over unknown chunks, and searches through bytes that are no chunk at all.
    bool nextTrack(Chunk& track) {
        while (refusal_ == Refusal::None && has(next_, 8)) {
            const uint32_t length = bigEndian(next_ + 4, 4);
            const uint32_t begin = next_ + 8;
            if (holds(next_, "MTrk")) {
                next_ = has(begin, length) ? begin + length : end_;
                track = {begin, next_, !has(begin, length)};
                return true;
            }
            next_ = isName(next_) && has(begin, length) ? begin + length : next_ + 1;
        }
        return false;
    }

    /// For a track that ended before its declared length, which may have swallowed the next one.
    void searchFrom(uint32_t offset) { next_ = offset; }

private:
    Refusal readHeader() {
        if (holds(0, "RIFF") && holds(8, "RMID"))
            unwrap();
        if (!holds(next_, "MThd"))
            return Refusal::NotMidi;
        if (!has(next_, 14))
            return Refusal::ShortHeader;
        header_ = {wide(next_ + 8), wide(next_ + 10), wide(next_ + 12)};
        const uint32_t length = bigEndian(next_ + 4, 4);
        next_ += 8 + (length >= 6 && has(next_ + 8, length) ? length : 6);
        if (header_.format > 2)
            return Refusal::UnknownFormat;
        return (header_.isSmpte() ? header_.ticksPerFrame() : header_.division) == 0
                   ? Refusal::BadDivision
                   : Refusal::None;
    }

    void unwrap() {
        for (uint32_t at = 12; has(at, 8);) {
            uint32_t length = 0;
            for (uint8_t byte = 7; byte >= 4; --byte)
                length = length << 8 | source_.at(at + byte);
            const bool fits = has(at + 8, length);
            if (holds(at, "data")) {
                next_ = at + 8;
                end_ = fits && length > 0 ? next_ + length : end_;
                return;
            }
            at = fits ? at + 8 + length + length % 2 : end_;
        }
    }

    bool has(uint32_t offset, uint32_t count) const {
        return offset <= end_ && count <= end_ - offset;
    }
    bool holds(uint32_t offset, const char* name) const {
        for (uint8_t index = 0; index < 4; ++index) {
            if (!has(offset, 4) || source_.at(offset + index) != static_cast<uint8_t>(name[index]))
                return false;
        }
        return true;
    }
    bool isName(uint32_t offset) const {
        for (uint8_t index = 0; index < 4; ++index) {
            if (source_.at(offset + index) < ' ' || source_.at(offset + index) > '~')
                return false;
        }
        return true;
    }
    uint32_t bigEndian(uint32_t offset, uint8_t count) const {
        uint32_t value = 0;
        for (uint8_t index = 0; index < count; ++index)
            value = value << 8 | source_.at(offset + index);
        return value;
    }
    uint16_t wide(uint32_t offset) const { return static_cast<uint16_t>(bigEndian(offset, 2)); }

    const Source& source_;
    uint32_t end_;
    uint32_t next_ = 0;
    Header header_ = {};
    Refusal refusal_ = Refusal::None;
};

} // namespace smf
} // namespace fivepin

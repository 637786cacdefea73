#pragma once

#include "../message.h"
#include "file.h"

namespace fivepin {
namespace smf {

constexpr uint8_t kMetaStart = 0xFF;

/// The meta events that the code refers to by name. Any other number can occur too.
enum class Meta : uint8_t {
    Text = 0x01,
    TrackName = 0x03,
    Lyric = 0x05,
    EndOfTrack = 0x2F,
    Tempo = 0x51,
};

enum class Flaw : uint8_t {
    None,
    NoStatus,      ///< A data byte with no running status. It is skipped, up to the next status.
    SystemMessage, ///< Allowed only inside an escape. It is skipped with its data.
    HighData,      ///< A data byte above 127, which is read as 127.
    LongQuantity,  ///< A time or length of more than four bytes. It ends the track.
    CutShort,      ///< The track ends in this event.
    NoEnd,         ///< The track has no End of Track.
};

struct Event {
    enum class Kind : uint8_t {
        Nothing, ///< Only its delta and its flaw count.
        Message,
        SysEx,  ///< The data is what follows F0: a whole SysEx or its first packet.
        Escape, ///< The data is a further packet, or any bytes to be sent as they are.
        Meta,
    };

    Kind kind = Kind::Nothing;
    Flaw flaw = Flaw::None;
    Meta meta = Meta::Text;
    Message message;
    uint32_t delta = 0;
    uint32_t offset = 0; ///< Of the event in the source, after its delta.
    uint32_t data = 0;   ///< Where its data is in the source.
    uint32_t length = 0;

    bool is(Meta type) const { return kind == Kind::Meta && meta == type; }

    /// Microseconds a beat. 0 if this is no usable tempo.
    template <typename Source>
    uint32_t tempo(const Source& source) const {
        uint32_t value = 0;
        for (uint8_t index = 0; is(Meta::Tempo) && length >= 3 && index < 3; ++index)
            value = value << 8 | source.at(data + index);
        return value;
    }
};

/// Pulls the events of one track. A copy can look ahead.
class TrackReader {
public:
    TrackReader() = default;
    explicit TrackReader(const Chunk& chunk) : next_(chunk.begin), end_(chunk.end), ended_(false) {}

    uint32_t position() const { return next_; }

    /// The last event is End of Track, or has the flaw that ended it.
    template <typename Source>
    bool next(const Source& source, Event& event) {
        if (ended_)
            return false;
        event = Event();
        event.offset = next_;
        const Flaw fatal = next_ == end_ ? Flaw::NoEnd : read(source, event);
        if (fatal != Flaw::None) {
            event.kind = Event::Kind::Nothing;
            event.flaw = fatal;
            event.length = 0;
        }
        ended_ = fatal != Flaw::None || event.is(Meta::EndOfTrack);
        return true;
    }

private:
    // Each of these returns the flaw that ends the track, if there is one.

    template <typename Source>
    Flaw read(const Source& source, Event& event) {
        const Flaw flaw = readQuantity(source, event.delta);
        if (flaw != Flaw::None)
            return flaw;
        event.offset = next_;
        for (; running_ == 0 && next_ < end_ && !isStatusByte(source.at(next_)); ++next_)
            event.flaw = Flaw::NoStatus;
        if (next_ == end_)
            return Flaw::CutShort;
        // Running status outlasts meta events and SysEx here, since real files count on that.
        const uint8_t status = isStatusByte(source.at(next_)) ? source.at(next_++) : running_;
        if (status == kMetaStart || status == kSysExStart || status == kSysExEnd)
            return readData(source, status, event);
        return readMessage(source, status, event);
    }

    template <typename Source>
    Flaw readMessage(const Source& source, uint8_t status, Event& event) {
        const uint8_t count = dataLength(status);
        if (count > end_ - next_)
            return Flaw::CutShort;
        uint8_t bytes[3] = {status, 0, 0};
        for (uint8_t index = 1; index <= count; ++index) {
            const uint8_t byte = source.at(next_++);
            bytes[index] = Value7(byte).value();
            event.flaw = isStatusByte(byte) ? Flaw::HighData : event.flaw;
        }
        if (!isChannelStatus(status)) {
            event.flaw = Flaw::SystemMessage;
        } else if (Message::fromBytes(bytes, static_cast<uint8_t>(1 + count), event.message)) {
            event.kind = Event::Kind::Message;
            running_ = status;
        }
        return Flaw::None;
    }

    template <typename Source>
    Flaw readData(const Source& source, uint8_t status, Event& event) {
        event.kind = status == kMetaStart    ? Event::Kind::Meta
                     : status == kSysExStart ? Event::Kind::SysEx
                                             : Event::Kind::Escape;
        if (status == kMetaStart && next_ < end_)
            event.meta = static_cast<Meta>(source.at(next_++));
        const Flaw flaw = readQuantity(source, event.length);
        if (flaw != Flaw::None || event.length > end_ - next_)
            return flaw != Flaw::None ? flaw : Flaw::CutShort;
        event.data = next_;
        next_ += event.length;
        return Flaw::None;
    }

    template <typename Source>
    Flaw readQuantity(const Source& source, uint32_t& quantity) {
        uint32_t value = 0;
        for (uint8_t count = 0; count < 4; ++count) {
            if (next_ == end_)
                return Flaw::CutShort;
            const uint8_t byte = source.at(next_++);
            value = value << 7 | (byte & 0x7FU);
            if (byte < 0x80) {
                quantity = value;
                return Flaw::None;
            }
        }
        return Flaw::LongQuantity;
    }

    uint32_t next_ = 0;
    uint32_t end_ = 0;
    uint8_t running_ = 0;
    bool ended_ = true;
};

} // namespace smf
} // namespace fivepin

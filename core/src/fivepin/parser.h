#pragma once

#include "message.h"

namespace fivepin {

/// Bytes that form no message.
struct Fault {
    enum class Kind : uint8_t {
        StrayData,       ///< A data byte with no status byte in force.
        StraySysExEnd,   ///< F7 with no SysEx open.
        UndefinedStatus, ///< F4, F5, F9 or FD.
        CutShort,        ///< A message that was interrupted before its last data byte.
    };

    Kind kind;
    uint8_t status; ///< For CutShort, what the message would have been. Otherwise 0.
    uint8_t size;
    uint8_t bytes[2]; ///< As they were on the wire: no status byte under running status.
};

/// The calls that Parser makes. Derive from this and redefine the ones you need.
struct ParserSink {
    void onMessage(Message /*message*/, bool /*underRunningStatus*/) {}
    void onSysExStart() {}
    void onSysExByte(Value7 /*byte*/) {}
    /// `terminated` is false when something other than F7 ended it.
    void onSysExEnd(bool /*terminated*/) {}
    void onFault(const Fault& /*fault*/) {}
};

/// Turns a MIDI 1.0 byte stream into messages. Each byte fed is reported exactly once, as part of a
/// message, a SysEx or a fault. SysEx is passed on byte by byte, so it can be of any length.
class Parser {
public:
    template <typename Sink>
    void feed(uint8_t byte, Sink& sink) {
        if (!isStatusByte(byte))
            feedData(byte, sink);
        else if (isRealTimeStatus(byte))
            feedSingle(byte, sink); // May fall anywhere, and disturbs nothing.
        else
            feedStatus(byte, sink);
    }

    /// Call at the end of a stream, or where bytes went missing. Reports what was unfinished and
    /// forgets running status, so that bytes on either side of a gap never join.
    template <typename Sink>
    void finish(Sink& sink) {
        if (inSysEx()) {
            sink.onSysExEnd(false);
        } else if (statusSeen_) {
            sink.onFault(Fault{Fault::Kind::CutShort,
                               status_,
                               static_cast<uint8_t>(haveFirst_ ? 2 : 1),
                               {status_, haveFirst_ ? first_ : uint8_t(0)}});
        } else if (haveFirst_) {
            sink.onFault(Fault{Fault::Kind::CutShort, status_, 1, {first_, 0}});
        }
        *this = Parser();
    }

    bool inSysEx() const { return status_ == kSysExStart; }
    /// Whether a message or SysEx has begun and not ended.
    bool midMessage() const { return inSysEx() || statusSeen_ || haveFirst_; }

private:
    template <typename Sink>
    void feedData(uint8_t byte, Sink& sink) {
        if (status_ == 0) {
            sink.onFault(Fault{Fault::Kind::StrayData, 0, 1, {byte, 0}});
        } else if (inSysEx()) {
            sink.onSysExByte(Value7(byte));
        } else if (haveFirst_) {
            complete(Message(status_, first_, byte), sink);
        } else if (dataLength(status_) == 1) {
            complete(Message(status_, byte, 0), sink);
        } else {
            first_ = byte;
            haveFirst_ = true;
        }
    }

    template <typename Sink>
    void feedStatus(uint8_t byte, Sink& sink) {
        if (byte == kSysExEnd && inSysEx()) {
            status_ = 0;
            sink.onSysExEnd(true);
            return;
        }
        finish(sink);
        if (byte == kSysExStart) {
            status_ = byte;
            sink.onSysExStart();
        } else if (dataLength(byte) == 0) {
            feedSingle(byte, sink);
        } else {
            status_ = byte;
            statusSeen_ = true;
        }
    }

    template <typename Sink>
    static void feedSingle(uint8_t byte, Sink& sink) {
        if (byte == kSysExEnd)
            sink.onFault(Fault{Fault::Kind::StraySysExEnd, 0, 1, {byte, 0}});
        else if (isUndefinedStatus(byte))
            sink.onFault(Fault{Fault::Kind::UndefinedStatus, 0, 1, {byte, 0}});
        else
            sink.onMessage(Message(byte, 0, 0), false);
    }

    template <typename Sink>
    void complete(Message message, Sink& sink) {
        const bool running = !statusSeen_;
        statusSeen_ = false;
        haveFirst_ = false;
        if (!message.hasChannel())
            status_ = 0; // Only channel messages have running status.
        sink.onMessage(message, running);
    }

    uint8_t status_ = 0;
    uint8_t first_ = 0;
    bool haveFirst_ = false;
    bool statusSeen_ = false; ///< The message under way began with its own status byte.
};

} // namespace fivepin

#pragma once

#include "event.h"

#include <fivepin/parser.h>

#include <functional>

namespace fivepin::midi {

/// Runs a byte stream through core's parser and gathers the result into events: a SysEx is one
/// event, and so is a run of stray data bytes. An event has the time of its first byte.
class StreamReader {
public:
    using Handler = std::function<void(Event&&)>;

    explicit StreamReader(Handler handler, qsizetype maxSysExBytes = kMaxSysExBytes)
        : handler_(std::move(handler)), maxSysExBytes_(maxSysExBytes) {}

    void feed(Bytes bytes, Timestamp time);
    /// Reports whatever is unfinished. Call at the end of the stream and at any gap in it.
    void finish();
    /// As finish(), where bytes were lost. The rest of a SysEx that the gap fell into is then one
    /// event, and not hundreds of short runs of stray bytes.
    void markGap();
    /// Reports stray bytes that are being held in case more follow.
    void flushStray();

    bool hasStray() const { return !stray_.isEmpty(); }
    bool midMessage() const { return parser_.midMessage(); }

private:
    friend class fivepin::Parser;
    void onMessage(Message message, bool underRunningStatus);
    void onSysExStart();
    void onSysExByte(Value7 byte) { addToSysEx(byte.value()); }
    void onSysExEnd(bool terminated);
    void onFault(const Fault& fault);

    void addToSysEx(std::uint8_t byte);
    void deliver(Event event, Timestamp time);

    Handler handler_;
    qsizetype maxSysExBytes_;
    Parser parser_;
    Timestamp now_{};
    Timestamp begunAt_{};
    Timestamp strayAt_{};
    QByteArray sysEx_;
    QByteArray stray_;
    bool oversized_ = false;
    bool followsGap_ = false; ///< Until the next status byte that is not real-time.
};

/// Every event in a whole stream, with no times.
std::vector<Event> readStream(Bytes bytes);

} // namespace fivepin::midi

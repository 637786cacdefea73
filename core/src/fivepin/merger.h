#pragma once

#include "framing.h"

namespace fivepin {

/// Joins byte streams into one without splitting a message or breaking running status. It holds no
/// bytes, so each can go out as soon as it arrives, and a source that is alone passes unchanged.
/// Sources are numbered from 0.
template <uint8_t Sources>
class Merger {
public:
    enum class Verdict : uint8_t {
        Send,
        SendStatusFirst, ///< Send runningStatus(), then offer the same byte again.
        Drop,            ///< It would be taken for part of another source's message.
    };

    /// While this holds, offer only real-time bytes and those of lastSource().
    bool midMessage() const { return last_ < Sources && framing_[last_].midMessage(); }
    uint8_t lastSource() const { return last_; }
    uint8_t runningStatus() const { return framing_[last_].runningStatus(); }

    Verdict offer(uint8_t source, uint8_t byte) {
        Framing& framing = framing_[source];
        if (isRealTimeStatus(byte))
            return Verdict::Send;
        const bool needsStatus = source != last_ && (!isStatusByte(byte) || byte == kSysExEnd);
        if (needsStatus && (byte == kSysExEnd || framing.runningStatus() == 0))
            return Verdict::Drop;
        last_ = source;
        framing.feed(needsStatus ? framing.runningStatus() : byte);
        return needsStatus ? Verdict::SendStatusFirst : Verdict::Send;
    }

    /// Gives up on the message under way. Its source is dropped until its next status byte.
    void abandon() {
        if (midMessage())
            framing_[last_] = Framing();
        last_ = Sources;
    }

private:
    Framing framing_[Sources];
    uint8_t last_ = 0;
};

} // namespace fivepin

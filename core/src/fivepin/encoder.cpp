#include "encoder.h"

namespace fivepin {

Encoded Encoder::encode(Message message, uint32_t nowMs) {
    if (message.isRealTime()) {
        // System Reset returns a receiver to its power-on state, which has no running status.
        if (message.type() == Type::Reset)
            runningStatus_ = 0;
        Encoded out;
        out.add(message.status());
        return out;
    }

    if (options_.noteOffAsVelocityZero && message.type() == Type::NoteOff)
        message = Message::noteOn(message.channel(), message.note(), Value7(0));

    Encoded out = endSysEx();
    if (message.status() != runningStatus_ || nowMs - statusSentMs_ >= kStatusRefreshMs) {
        out.add(message.status());
        statusSentMs_ = nowMs;
    }
    runningStatus_ = options_.runningStatus && message.hasChannel() ? message.status() : 0;
    for (uint8_t i = 1; i < message.size(); ++i)
        out.add(message.bytes()[i]);
    return out;
}

Encoded Encoder::beginSysEx() {
    Encoded out = endSysEx();
    out.add(kSysExStart);
    inSysEx_ = true;
    runningStatus_ = 0;
    return out;
}

Encoded Encoder::sysExByte(Value7 byte) const {
    Encoded out;
    if (inSysEx_)
        out.add(byte.value());
    return out;
}

Encoded Encoder::endSysEx() {
    Encoded out;
    if (inSysEx_)
        out.add(kSysExEnd);
    inSysEx_ = false;
    return out;
}

} // namespace fivepin

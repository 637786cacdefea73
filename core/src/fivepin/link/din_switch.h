#pragma once

#include "../merger.h"
#include "../ring.h"

namespace fivepin {
namespace link {

/// What the DIN IN receiver saw.
struct DinByte {
    static constexpr uint16_t kStampMask = 0x7FFF;

    uint16_t stamp; ///< The low bits of the time in microseconds.
    uint8_t value;
    uint8_t overrunsBefore; ///< Bytes that came before this one and were not kept.
    bool framingError : 1;  ///< `value` is not to be trusted.
    bool passed : 1;        ///< It was queued for DIN OUT.
};

/// All that must happen within one byte's time: thru, and the merging of everything for DIN OUT.
///
/// It has two sides. The fast one is for an interrupt, which may break into the slow one anywhere.
/// They share only rings and single bytes.
class DinSwitch {
public:
    // The fast side.
    /// Passes the byte thru, if it is to be, and marks it so.
    void receive(DinByte& byte);
    /// Hands it on to the slow side. This is apart from receive(), so that sending can come first.
    void record(DinByte byte);
    /// The next byte for DIN OUT, if there is one.
    bool next(uint8_t& byte);

    // The slow side.
    bool takeInput(DinByte& byte) { return input_.pop(byte); }
    bool hasInput() const { return !input_.empty(); }

    /// Both take effect at the next message.
    void setThru(bool on) { thruOn_ = on; }
    void setThruTiming(bool on) { thruTiming_ = on; }
    bool thruEmpty() const { return thru_.empty(); }

    /// Whole, valid messages from the host.
    Ring<uint8_t, 256>& host() { return host_; }
    /// Real-time bytes that go ahead of everything.
    Ring<uint8_t, 8>& urgent() { return urgent_; }
    /// Whole messages that the board makes itself.
    Ring<uint8_t, 8>& local() { return local_; }

    /// Changes whenever a message moves on.
    uint8_t progress() const { return progress_; }
    /// Lets the others past a source that has stopped in mid-message, unless progress() has
    /// changed.
    void timeOut(uint8_t progress) { staleProgress_ = progress; }

    // Bytes that did not reach DIN OUT. Both wrap, so read them often.
    uint8_t thruLost() const { return thruLost_; }
    uint8_t hostLost() const { return hostLost_; }

private:
    enum Source : uint8_t { FromThru, FromHost, FromLocal, NoSource };
    using Verdict = Merger<NoSource>::Verdict;

    bool passRealTime(uint8_t byte);
    bool pass(uint8_t byte);
    bool admit(uint8_t first);
    bool loseThru();
    Source choose();
    template <typename Queue>
    bool take(Source source, Queue& queue, uint8_t& byte);

    Ring<DinByte, 16> input_;
    uint8_t inputOverruns_ = 0;

    Framing inputFraming_;
    bool passing_ = false;   ///< The message under way on DIN IN.
    bool gap_ = false;       ///< Something was left out since the last status byte passed.
    bool cueQueued_ = false; ///< Continue must not overtake the Song Position before it.
    volatile bool thruOn_ = false;
    volatile bool thruTiming_ = true;

    Ring<uint8_t, 64> thru_;
    Ring<uint8_t, 4> thruUrgent_;
    Ring<uint8_t, 256> host_;
    Ring<uint8_t, 8> urgent_;
    Ring<uint8_t, 8> local_;
    Merger<NoSource> merger_;

    volatile uint8_t progress_ = 0;
    volatile uint8_t staleProgress_ = 0xFF;
    volatile uint8_t thruLost_ = 0;
    volatile uint8_t hostLost_ = 0;
};

} // namespace link
} // namespace fivepin

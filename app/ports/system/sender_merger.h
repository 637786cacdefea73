#pragma once

#include "ports/port.h"

#include <fivepin/note_tracker.h>

#include <map>

namespace fivepin::ports {

/// Makes one stream of what several programs send to one input. A long SysEx comes in pieces, and
/// no other sender's bytes may get into it. It also knows which notes each sender holds.
class SenderMerger {
public:
    enum class Sender : std::uint16_t {};
    /// How long a SysEx may pause before other senders no longer wait for its end.
    static constexpr std::chrono::seconds kLongestPause{1};

    explicit SenderMerger(PortListener& listener) : listener_(listener) {}

    /// With `outlastsSender`, a note that this starts is not released when the sender goes.
    void add(Sender from, Message message, Clock::time_point time, bool outlastsSender = false);
    void addSysExPiece(Sender from, Bytes piece, Clock::time_point time);
    void remove(Sender sender);
    /// Call now and then.
    void expire(Clock::time_point now);
    /// Waits no longer for the end of the SysEx that is under way.
    void forgetSysEx();

private:
    struct State {
        NoteTracker held;
        QByteArray waiting; ///< A SysEx that began during another sender's, and all behind it.
        Clock::time_point waitingSince;
        bool hasGone = false;
    };

    void pass(Sender from, Bytes bytes, Clock::time_point time);
    void hold(State& state, Bytes bytes, Clock::time_point time);
    void passWaiting();

    PortListener& listener_;
    std::map<Sender, State> senders_;
    std::optional<Sender> inSysEx_;
    Clock::time_point lastPieceAt_;
};

} // namespace fivepin::ports

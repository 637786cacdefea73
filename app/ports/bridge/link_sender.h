#pragma once

#include "ports/port.h"

#include <deque>
#include <functional>

namespace fivepin::ports {

/// The sending half of a session: bytes for DIN OUT within the board's two windows, and commands
/// until they are confirmed.
class LinkSender {
public:
    /// Returns the frame's size on the wire.
    using Transmit = std::function<int(const link::Frame&)>;

    explicit LinkSender(Transmit transmit) : transmit_(std::move(transmit)) {}

    void setWindows(const link::Announce& announce);
    void onStatus(const link::Status& status);
    /// Sends a heartbeat, and repeats a command that has had no answer.
    void tick();

    /// Bytes written that the board has not yet sent on.
    int queued() const;

    // As in Port.
    std::size_t write(Bytes rest);
    bool writeUrgent(Message realTime);
    void command(BoardCommand command);
    void flush();
    bool drained() const;

    /// How far the board has confirmed sending its configuration, since this was last asked.
    int takeReadUpTo() { return std::exchange(readUpTo_, 0); }

private:
    struct InFlight {
        link::Offset end;
        int wireSize;
    };

    bool linkHasRoomFor(int wireSize) const;
    void sendBytes(const link::Frame& frame);
    void sendCommand();

    Transmit transmit_;
    int readUpTo_ = 0;
    int window_ = 0;
    int linkWindow_ = 0;

    link::Frame frame_ = link::DinOut::begin(0);
    link::Offset written_ = 0;
    link::Offset taken_ = 0;
    bool idle_ = true;
    std::deque<InFlight> inFlight_;

    std::deque<BoardCommand> commands_;
    std::uint8_t serial_ = 1; ///< Of the first command in the queue.
};

} // namespace fivepin::ports

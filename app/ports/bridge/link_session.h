#pragma once

#include "board_clock.h"
#include "ports/port.h"

#include <fivepin/link/protocol.h>

#include <functional>

namespace fivepin::ports {

/// The host's end of the link, from the board's first announcement to the goodbye. It knows no
/// device and no clock, so it runs on simulated time as well as on real time.
class LinkSession {
public:
    using Transmit = std::function<void(Bytes)>;

    /// `name` and `identity` are passed on to the listener. `session` should be random.
    LinkSession(PortListener& listener, QString name, QString identity, Transmit transmit,
                std::uint16_t session);

    /// Takes bytes from the board.
    void receive(Bytes bytes, Clock::time_point now);
    /// Call at least every 100 ms. Tells the board that we are alive, and notices if it is not.
    void tick(Clock::time_point now);

    // As in Port.
    std::size_t write(Bytes rest);
    void flush();
    bool drained() const;

    /// Ends the session, asking the board to leave its notes as they are.
    void sayGoodbye();

    bool connected() const { return state_ == State::Connected; }
    /// Whether a board with our firmware has been heard.
    bool heardBoard() const { return state_ != State::Listening; }

private:
    enum class State : std::uint8_t { Listening, Greeting, Connected, Ended };

    void handle(const link::Frame& frame, Clock::time_point now);
    void onAnnounce(const link::Announce& announce);
    void onStatus(const link::Status& status, Clock::time_point now);
    void onDinIn(const link::DinIn& frame, Clock::time_point now);
    void expectInput(link::Offset offset);
    void fail(const Problem& problem);
    void send(const link::Frame& frame);

    PortListener& listener_;
    QString name_;
    QString identity_;
    Transmit transmit_;
    std::uint16_t session_;
    State state_ = State::Listening;
    link::FrameDecoder decoder_;
    BoardClock clock_;
    Clock::time_point heardAt_;

    link::Frame outFrame_ = link::DinOut::begin(0);
    link::Offset sent_ = 0;
    link::Offset nextIn_ = 0;
    std::uint16_t window_ = 0;
    link::Status status_{0, 0, 0, true, {}};
    bool sawBadFrame_ = false;
};

} // namespace fivepin::ports

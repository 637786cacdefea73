#include "link_session.h"

#include "midi/text.h"

namespace fivepin::ports {
namespace {

constexpr std::chrono::seconds kBoardTimeout{3};

/// How far a wrapping 16-bit count has gone from `from` to `to`.
int distance(std::uint16_t from, std::uint16_t to) {
    return static_cast<std::uint16_t>(to - from);
}

} // namespace

LinkSession::LinkSession(PortListener& listener, QString name, QString identity, Transmit transmit,
                         std::uint16_t session)
    : listener_(listener), name_(std::move(name)), identity_(std::move(identity)),
      transmit_(std::move(transmit)), session_(session) {}

void LinkSession::receive(Bytes bytes, Clock::time_point now) {
    for (const std::uint8_t byte : bytes) {
        const auto result = decoder_.feed(byte);
        if (result == link::FrameDecoder::Result::Good)
            handle(decoder_.frame(), now);
        else if (result == link::FrameDecoder::Result::Bad && connected())
            sawBadFrame_ = true;
    }
}

void LinkSession::handle(const link::Frame& frame, Clock::time_point now) {
    const link::FrameType type = link::typeOf(frame);
    heardAt_ = now;
    if (type == link::FrameType::Announce) {
        onAnnounce(link::Announce::from(frame));
    } else if (state_ == State::Greeting) {
        if (type == link::FrameType::Welcome && link::Welcome::from(frame).session == session_) {
            state_ = State::Connected;
            listener_.onOpened(name_, identity_);
        }
    } else if (connected() && type == link::FrameType::Status) {
        onStatus(link::Status::from(frame), now);
    } else if (connected() && type == link::FrameType::DinIn) {
        onDinIn(link::DinIn(frame), now);
    }
}

void LinkSession::onAnnounce(const link::Announce& announce) {
    if (state_ == State::Ended)
        return;
    if (connected()) {
        fail({Text::tr("%1 restarted, or stopped hearing this computer.").arg(name_),
              Text::tr("If it happens again, check its power and the USB cable.")});
    } else if (announce.oldestProtocol > link::kProtocolVersion) {
        fail({Text::tr("The firmware on %1 is too new for this Fivepin.").arg(name_),
              Text::tr("Update Fivepin, or flash the firmware that came with it.")});
    } else if (announce.newestProtocol < link::kProtocolVersion) {
        fail({Text::tr("The firmware on %1 is too old for this Fivepin.").arg(name_),
              Text::tr("Flash the firmware that came with it.")});
    } else {
        state_ = State::Greeting;
        window_ = announce.window;
        send(link::Hello{link::kProtocolVersion, session_}.toFrame());
    }
}

void LinkSession::onStatus(const link::Status& status, Clock::time_point now) {
    clock_.observe(status.time, now);
    expectInput(status.inOffset);
    if (const int lost = distance(status_.counters.outLost, status.counters.outLost); lost > 0)
        listener_.onLost({Direction::Out, lost, Text::tr("damaged on the way to the board")});
    status_ = status;
}

void LinkSession::onDinIn(const link::DinIn& frame, Clock::time_point now) {
    expectInput(frame.offset());
    if (frame.count() > 0)
        clock_.observe(frame.time(frame.count() - 1), now);
    for (std::uint8_t i = 0; i < frame.count(); ++i) {
        const std::uint8_t byte = frame.byte(i);
        listener_.onReceived({&byte, 1}, clock_.toHost(frame.time(i)));
    }
    nextIn_ += frame.count();
}

void LinkSession::expectInput(link::Offset offset) {
    if (const int lost = distance(nextIn_, offset); lost > 0) {
        listener_.onLost({Direction::In, lost,
                          sawBadFrame_ ? Text::tr("damaged on the way from the board")
                                       : Text::tr("garbled on DIN IN, or the board overran")});
    }
    nextIn_ = offset;
    sawBadFrame_ = false;
}

void LinkSession::tick(Clock::time_point now) {
    if (state_ == State::Greeting)
        send(link::Hello{link::kProtocolVersion, session_}.toFrame()); // A Welcome can be lost too.
    if (!connected())
        return;
    if (now - heardAt_ > kBoardTimeout) {
        fail({Text::tr("%1 has stopped answering.").arg(name_),
              Text::tr("Check its power and the USB cable.")});
        return;
    }
    send(std::exchange(outFrame_, link::DinOut::begin(sent_)));
}

std::size_t LinkSession::write(Bytes rest) {
    const int credit = window_ - distance(status_.outTaken, sent_);
    const bool divisible = rest.size() > 3;
    if (!connected() || credit < (divisible ? 1 : std::ssize(rest)))
        return 0;
    // A short message never spans two frames, so the frame after a lost one starts cleanly.
    if (outFrame_.room() < 3)
        flush();
    const auto size =
        std::min<std::size_t>({rest.size(), static_cast<std::size_t>(credit), outFrame_.room()});
    for (const std::uint8_t byte : rest.first(size))
        outFrame_.put8(byte);
    sent_ += static_cast<link::Offset>(size);
    return size;
}

void LinkSession::flush() {
    if (link::DinOut(outFrame_).count() > 0)
        send(std::exchange(outFrame_, link::DinOut::begin(sent_)));
}

bool LinkSession::drained() const {
    return status_.outTaken == sent_ && status_.outIdle;
}

void LinkSession::sayGoodbye() {
    if (connected()) {
        flush();
        send(link::frameOf(link::FrameType::Goodbye));
    }
    state_ = State::Ended;
}

void LinkSession::fail(const Problem& problem) {
    state_ = State::Ended;
    listener_.onFailed(problem);
}

void LinkSession::send(const link::Frame& frame) {
    std::uint8_t wire[link::kMaxWireSize];
    transmit_({wire, frame.encode(wire)});
}

} // namespace fivepin::ports

#include "clock_sender.h"

namespace fivepin::engine {

void ClockSender::setTempo(Tempo tempo) {
    const auto lock = timer_.edit();
    generator_.setTempo(tempo);
}

void ClockSender::start() {
    const auto lock = timer_.edit();
    if (next_)
        return;
    const Value14 position(static_cast<std::int32_t>(ticks_ / kTicksPerSixteenth));
    ticks_ = qint64{position.value()} * kTicksPerSixteenth;
    opening_ = ticks_ == 0 ? Message::start() : Message::resume();
    next_ = ports::Clock::now() + (ticks_ == 0 ? kLocateTime.zero() : kLocateTime);
    if (ticks_ > 0)
        engine_.sendClock(Message::songPosition(position));
}

void ClockSender::stop() {
    const auto lock = timer_.edit();
    if (std::exchange(next_, std::nullopt))
        engine_.sendClock(Message::stop(), generator_.tempo());
}

void ClockSender::locate(Value14 position) {
    const bool wasRunning = isRunning();
    stop();
    {
        const auto lock = timer_.edit();
        ticks_ = qint64{position.value()} * kTicksPerSixteenth;
    }
    wasRunning ? start() : engine_.sendClock(Message::songPosition(position));
}

bool ClockSender::isRunning() const {
    const auto lock = timer_.look();
    return next_.has_value();
}

qint64 ClockSender::sixteenths() const {
    const auto lock = timer_.look();
    return ticks_ / kTicksPerSixteenth;
}

std::optional<TimerThread::Time> ClockSender::step(TimerThread::Time now) {
    if (!next_)
        return std::nullopt;
    if (*next_ <= now + kLookahead) {
        if (const auto opening = std::exchange(opening_, std::nullopt))
            engine_.sendClock(*opening, generator_.tempo(), *next_);
        engine_.sendClock(Message::clock(), generator_.tempo(), *next_);
        ++ticks_;
        const std::uint32_t last = generator_.nextTick();
        generator_.advance();
        *next_ += std::chrono::microseconds(generator_.nextTick() - last);
    }
    return *next_ - kLookahead;
}

std::optional<Tempo> TapTempo::tap(TimerThread::Time now) {
    constexpr std::size_t kMostTaps = 9;
    constexpr std::chrono::seconds kLongestBeat{3};
    if (!taps_.empty() && now - taps_.back() > kLongestBeat)
        taps_.clear();
    if (taps_.size() == kMostTaps)
        taps_.pop_front();
    taps_.push_back(now);
    const double seconds = std::chrono::duration<double>(now - taps_.front()).count();
    if (seconds < 0.01)
        return std::nullopt;
    return Tempo::fromHundredths(qRound(6000 * static_cast<double>(taps_.size() - 1) / seconds));
}

} // namespace fivepin::engine

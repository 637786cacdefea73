#include "sender.h"

#include "midi/text.h"

#include <algorithm>
#include <vector>

namespace fivepin::engine {
namespace {

using midi::Event;
using ports::Clock;

/// The port's own timers and reads share the thread, and must get their turn.
constexpr std::chrono::milliseconds kLongestRun{5};
/// What a port took this long ago, and has not failed since, has arrived.
constexpr std::chrono::seconds kSureAfter{5};

/// Takes a copy, because a note counts as held until the port has taken its Note Off.
std::vector<Event> releasesOf(NoteTracker notes) {
    std::vector<Event> releases;
    for (Message release; notes.takeRelease(release);)
        releases.push_back(Event::of(release));
    return releases;
}

} // namespace

bool Sender::pump() {
    bool tookAny = false;
    const Clock::time_point until = Clock::now() + kLongestRun;
    for (Clock::time_point now = Clock::now(); now < until && refill(); now = Clock::now()) {
        cutLongSysEx();
        const Event& message = next_.front();
        const midi::Bytes rest = dueOf(message, now);
        if (const auto refusal = offset_ == 0 ? port_.refusal(rest.size()) : std::nullopt) {
            listener_.onNotSent(std::ssize(rest), *refusal);
            next_.pop_front();
            rate_ = {};
            continue;
        }
        if (now - std::exchange(wroteAt_, now) > kSureAfter)
            unsure_ = held_;
        const std::size_t taken = rest.empty()      ? 0
                                  : firstOvertakes_ ? (port_.writeUrgent(message.message) ? 1 : 0)
                                                    : port_.write(rest);
        if (taken == 0)
            break;
        if (offset_ == 0) {
            begunAt_ = now;
            listener_.onSent(message, now);
        }
        advance(taken);
        tookAny = true;
    }
    while (!next_.empty() && !firstOvertakes_ && overtake())
        tookAny = true;
    if (tookAny)
        port_.flush();
    return tookAny;
}

/// Only a byte stream takes any piece. Other ports cut their own, and are paced between those.
midi::Bytes Sender::dueOf(const Event& message, Clock::time_point now) const {
    constexpr std::size_t kPiece = 4;
    const midi::Bytes rest = message.bytes().subspan(offset_);
    if (rate_.value() == 0)
        return rest;
    if (offset_ > 0 &&
        now < begunAt_ + std::chrono::microseconds(offset_ * 1'000'000 / rate_.value()))
        return {};
    return port_.letsRealTimeOvertake() ? rest.first(std::min(rest.size(), kPiece)) : rest;
}

bool Sender::overtake() {
    return port_.letsRealTimeOvertake() && outputQueue_.offerOvertaking([this](Message message) {
        const Clock::time_point now = Clock::now();
        if (!port_.writeUrgent(message))
            return false;
        listener_.onSent(Event::of(message), now);
        return true;
    });
}

qint64 Sender::bytesInHand() const {
    qint64 bytes = 0;
    for (const Event& message : next_)
        bytes += std::ssize(message.bytes());
    return bytes - static_cast<qint64>(offset_);
}

qint64 Sender::backlogBytes() const {
    return outputQueue_.bytes() + bytesInHand();
}

void Sender::abandon(const QString& reason) {
    const qint64 bytes = outputQueue_.discard() + bytesInHand();
    next_.clear();
    firstOvertakes_ = false;
    rate_ = {};
    offset_ = 0;
    if (bytes > 0)
        listener_.onNotSent(bytes, reason);
}

void Sender::recover() {
    wroteAt_ = Clock::now();
    std::ranges::move(releasesOf(unsure_), std::back_inserter(next_));
}

int Sender::heldCount() const {
    return static_cast<int>(releasesOf(held_).size());
}

bool Sender::refill() {
    while (next_.empty()) {
        std::optional<OutputQueue::Item> item = outputQueue_.take();
        if (!item)
            return false;
        if (auto* message = std::get_if<Event>(&*item)) {
            next_.push_back(std::move(*message));
        } else if (auto* paced = std::get_if<Paced>(&*item)) {
            next_.push_back(std::move(paced->message));
            rate_ = paced->rate;
        } else if (const auto* realTime = std::get_if<Overtaking>(&*item)) {
            next_.push_back(Event::of(realTime->message));
            firstOvertakes_ = port_.letsRealTimeOvertake();
        } else {
            expand(std::get<Silence>(*item));
        }
    }
    return true;
}

void Sender::expand(Silence silence) {
    std::ranges::move(releasesOf(held_), std::back_inserter(next_));
    if (silence != Silence::Everything)
        return;
    for (std::uint8_t index = 0; index < kChannelCount; ++index) {
        const Channel channel = Channel::fromIndex(index);
        next_.push_back(Event::of(Message::controlChange(channel, cc::kSustain, Value7(0))));
        next_.push_back(Event::of(Message::channelMode(channel, ChannelMode::AllNotesOff)));
        next_.push_back(Event::of(Message::channelMode(channel, ChannelMode::AllSoundOff)));
    }
}

/// Skips to the closing F7, so that the receiver sees a SysEx that is short, but ended.
void Sender::cutLongSysEx() {
    const std::size_t last = next_.front().bytes().size() - 1;
    const auto skipped = static_cast<qint64>(last - offset_);
    const qint64 bearable = rate_.value() == 0 ? OutputQueue::kShortBacklog : 0;
    if (offset_ == 0 || skipped <= bearable || !outputQueue_.isUrgent())
        return;
    listener_.onNotSent(skipped, Text::tr("a SysEx was cut short by Cancel, Panic or closing"));
    offset_ = last;
    rate_ = {};
}

void Sender::advance(std::size_t taken) {
    const Event& event = next_.front();
    offset_ += taken;
    if (offset_ < event.bytes().size())
        return;
    if (event.hasChannel()) {
        held_.observe(event.message);
        const bool lifts =
            event.message.endsNote() ||
            (event.message.type() == Type::ControlChange && event.message.value() == Value7());
        if (!lifts)
            unsure_.observe(event.message);
    }
    firstOvertakes_ = false;
    rate_ = {};
    next_.pop_front();
    offset_ = 0;
}

} // namespace fivepin::engine

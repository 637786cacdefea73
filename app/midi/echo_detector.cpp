#include "echo_detector.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

constexpr qsizetype kMostRemembered = 65536;
constexpr Timestamp kSlowestByte{1042}; // At 9600 baud.

quint64 echoKey(const Event& event) {
    const Bytes bytes = event.bytes();
    if (event.kind != EventKind::Message)
        return qHashBits(bytes.data(), bytes.size()) | quint64{1} << 63U;
    quint64 key = 0;
    for (const std::uint8_t byte : bytes)
        key = key << 8U | byte;
    return key;
}

Timestamp lastByteTime(const Event& event, Timestamp time) {
    return time + std::ssize(event.bytes()) * kSlowestByte;
}

} // namespace

/// A stream has at most as many copies as there were originals.
bool EchoDetector::Entry::takeCopy(StreamId on) {
    // Two inputs that agree are two players, unless the message was sent out in between.
    const auto isOut = [](const auto& copy) { return copy.first.direction == Direction::Out; };
    if (on == stream || (on.direction == Direction::In && stream.direction == Direction::In &&
                         std::ranges::none_of(copies, isOut)))
        return false;
    auto* seen = std::ranges::find(copies, on, &std::pair<StreamId, qint64>::first);
    return (seen == copies.end() ? copies.emplace_back(on, 0) : *seen).second++ < count;
}

std::optional<EchoDetector::Echo> EchoDetector::match(const Event& event, Timestamp time) {
    const Timestamp end = lastByteTime(event, time);
    Burst& burst = bursts_.try_emplace(event.stream(), Burst{time, end}).first->second;
    burst = {time > burst.end + kCopyDelay ? time : burst.start, end};

    const auto entry = entries_.find(echoKey(event));
    if (entry == entries_.end())
        return std::nullopt;
    const Timestamp delay = time - entry->time;
    // What went out at this very moment cannot be back yet.
    const bool hasReturned = event.direction == Direction::In && delay > Timestamp();
    if (hasReturned && delay <= kRoundTrip)
        entry->returnedAt = time;
    return Echo{delay, entry->rounds + (hasReturned ? 1 : 0),
                burst.start <= entry->end + kCopyDelay && entry->takeCopy(event.stream()),
                entry->source, entry->number};
}

/// A copy may still come on a stream that has had no pause since the original.
void EchoDetector::forgetOld(Timestamp now) {
    constexpr qsizetype kFewEntries = 1024;
    constexpr std::chrono::seconds kMostDisorder{2}; // Events are only nearly in order of time.
    Timestamp needed = now;
    for (const auto& [stream, burst] : bursts_) {
        if (burst.end + kMostDisorder > now)
            needed = std::min(needed, burst.start);
    }
    entries_.removeIf(
        [&](decltype(entries_)::iterator entry) { return entry->end + kMostDisorder < needed; });
    if (entries_.size() > kMostRemembered / 2)
        entries_.clear();
    forgetAt_ = std::max(kFewEntries, 2 * entries_.size());
}

void EchoDetector::remember(const Event& event, Timestamp time, EventNumber number,
                            std::optional<int> rounds) {
    if (entries_.size() >= forgetAt_)
        forgetOld(time);
    Entry& entry = entries_[echoKey(event)];
    if (std::exchange(entry.stream, event.stream()) != event.stream()) {
        entry.count = 0;
        entry.copies.clear();
    }
    ++entry.count;
    if (rounds)
        entry.rounds = *rounds;
    else if (const auto returned = std::exchange(entry.returnedAt, std::nullopt))
        entry.rounds = time - *returned <= kRoundTrip ? entry.rounds + 1 : 0;
    else if (time - entry.time > kRoundTrip)
        entry.rounds = 0;
    entry.source = event.source.kind;
    entry.time = time;
    entry.end = lastByteTime(event, time);
    entry.number = number;
}

} // namespace fivepin::midi

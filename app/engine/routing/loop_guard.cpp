#include "loop_guard.h"

#include <array>

namespace fivepin::engine {
namespace {

using namespace std::chrono_literals;
using midi::Timestamp;

/// How long the input must stay silent in each test. They grow, so that a slowly turned encoder
/// cannot pass for a loop in all of them.
constexpr std::array<Timestamp, 3> kSilences{60ms, 150ms, 400ms};
/// New messages on an input show that a player is at it, so it is not tested for this long.
constexpr Timestamp kQuietBeforeTest = 500ms;
/// After a test has shown an encoder, its message is left alone for this many more repeats.
constexpr int kTrustedRounds = 5000;
/// Faster than any real clock ticks.
constexpr Timestamp kClockRoundTrip = 6ms;
/// A device may take this long to send back the value of a control.
constexpr Timestamp kSlowestFeedback = 500ms;
constexpr Timestamp kLongestDrain = 2s;
constexpr std::size_t kMostHeld = 100'000;

bool isRealTime(const midi::Event& event) {
    return event.kind == midi::EventKind::Message && event.message.isRealTime();
}

} // namespace

void LoopGuard::receive(const midi::Event& event, Timestamp now) {
    Input& input = inputs_[event.port];
    const auto echo = echoes_.match(event, now);
    const Timestamp delay = echo ? echo->delay : Timestamp::max();
    const bool isRequest = followsAReply(event, now, delay);
    // During a test the message is not sent again, so it is compared with the time before.
    const Timestamp longest =
        (isRealTime(event) ? kClockRoundTrip : midi::EchoDetector::kRoundTrip);
    const bool isEcho =
        echo && !isRequest && delay <= longest + (input.test ? now - input.test->began : 0ms);
    const Arrival arrival{
        event, isEcho ? echo->rounds : 0,
        echo && delay <= kSlowestFeedback &&
            (echo->source == SourceKind::Piano || echo->source == SourceKind::Controls)};
    const bool isSuspect = arrival.rounds >= kSuspectRounds;
    if (isRealTime(event) && !isSuspect)
        return listener_.pass({event, delay <= longest ? arrival.rounds : 0});

    if (!isEcho) {
        flush(event.port);
        input.lastNew = now;
        input.silences = 0;
    } else if (isSuspect && !input.test &&
               (!input.lastNew || now - *input.lastNew >= kQuietBeforeTest)) {
        input.test = {{}, now, now, newTicket()};
        listener_.addTicket(input.test->ticket, Source::input(event.port));
    }
    if (!input.test)
        return listener_.pass(arrival);
    input.test->held.push_back(arrival);
    if (isSuspect && (!isRealTime(event) || now - input.test->lastSuspect <= kClockRoundTrip))
        input.test->lastSuspect = now;
}

/// An editor that polls a device sends the same request after each reply, and waits for the next
/// reply as a loop would.
bool LoopGuard::followsAReply(const midi::Event& event, Timestamp now, Timestamp sinceSent) {
    if (event.kind != midi::EventKind::SysEx)
        return false;
    const midi::Event last = std::exchange(lastSysEx_, event);
    lastSysEx_.time = now;
    return last.port != event.port && now - last.time <= sinceSent && !last.data.isEmpty() &&
           last.data != event.data;
}

void LoopGuard::noteSent(const midi::Event& message, int rounds, Timestamp now) {
    // Our own clock is not remembered: each of its ticks would reset the count of a looping tick.
    if (!isRealTime(message) || message.source.kind == SourceKind::Input)
        echoes_.remember(message, now, 0, rounds);
}

void LoopGuard::flush(std::optional<midi::PortId> input) {
    for (auto& [port, state] : inputs_) {
        if (!state.test || port != input.value_or(port))
            continue;
        const std::vector<Arrival> held = std::move(state.test->held);
        state.test.reset();
        for (const Arrival& arrival : held)
            listener_.pass(arrival);
    }
}

void LoopGuard::endTurn(Timestamp now) {
    for (auto& [port, input] : inputs_) {
        if (input.test)
            judge(port, input, *input.test, now);
    }
}

void LoopGuard::judge(midi::PortId port, Input& input, Test& test, Timestamp now) {
    if (!test.drained && (listener_.isSent(test.ticket) || now >= test.began + kLongestDrain))
        test.drained = now;
    if (test.held.size() > kMostHeld ||
        (test.drained && test.lastSuspect > *test.drained + kSilences.front())) {
        for (Arrival& arrival : test.held)
            arrival.rounds = -kTrustedRounds;
        input.silences = 0;
        return flush(port);
    }
    if (!test.drained || now < deadlineOf(input, test))
        return;
    if (++input.silences < kSilences.size())
        return flush(port);
    const std::vector<Arrival> dropped = std::move(test.held);
    input = {};
    listener_.dropLoop(port, dropped);
}

Timestamp LoopGuard::deadlineOf(const Input& input, const Test& test) {
    return test.drained ? std::max(test.lastSuspect, *test.drained) + kSilences.at(input.silences)
                        : test.began + kLongestDrain;
}

std::optional<Timestamp> LoopGuard::deadline() const {
    std::optional<Timestamp> first;
    for (const auto& [port, input] : inputs_) {
        if (input.test)
            first = std::min(deadlineOf(input, *input.test), first.value_or(Timestamp::max()));
    }
    return first;
}

} // namespace fivepin::engine

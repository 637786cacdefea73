#include "loop_guard.h"

#include <QHash>

#include <algorithm>

namespace fivepin::engine {
namespace {

using namespace std::chrono_literals;

constexpr int kSilencesOfALoop = 3;
/// After a trial has shown a hand at work, it is left in peace for this many more repeats.
constexpr int kEchoesOfTrust = 5000;
/// Faster than any real clock ticks.
constexpr auto kLongestClockEcho = 6ms;
constexpr auto kLongestDrain = 2s;

std::size_t keyOf(const midi::Event& event) {
    return qHashBits(event.bytes().data(), event.bytes().size());
}

} // namespace

bool LoopGuard::wasSent(const midi::Event& event, midi::Timestamp since) const {
    const Sent& sent = sent_.at(keyOf(event) % sent_.size());
    return sent.key == keyOf(event) && sent.time >= since;
}

bool LoopGuard::holdsBack(const midi::Event& input, midi::Timestamp now) {
    const midi::Timestamp before = trial_ ? trial_->began : now;
    const bool realTime = input.kind == midi::EventKind::Message && input.message.isRealTime();
    const bool echo = wasSent(input, before - (realTime ? kLongestClockEcho : kLongestEcho));
    newInput_ = true;
    if (realTime && !echo)
        return false;
    if (!echo)
        echoes_ = silences_ = 0;
    // What went out in this turn cannot be back yet.
    else if (sent_.at(keyOf(input) % sent_.size()).turn < turn_ && ++echoes_ >= kEchoesToSuspect &&
             !trial_)
        trial_ = {{}, now, {}, now};
    if (!trial_)
        return false;
    trial_->held.push_back(input);
    if (echo)
        trial_->lastEcho = now;
    trial_->lastCameBack = trial_->lastCameBack || std::ranges::count(lastSent_, keyOf(input)) > 0;
    return true;
}

void LoopGuard::noteSent(const midi::Event& output, midi::Timestamp now) {
    const std::size_t key = keyOf(output);
    sent_.at(key % sent_.size()) = {key, now, turn_};
    if (trial_)
        return;
    if (std::exchange(newInput_, false))
        lastSent_.clear();
    lastSent_.push_back(key);
}

std::optional<LoopGuard::Verdict> LoopGuard::endTurn(midi::Timestamp now, bool outputsIdle) {
    ++turn_;
    if (!trial_)
        return std::nullopt;
    if (!trial_->drained && (outputsIdle || now > trial_->began + kLongestDrain))
        trial_->drained = now;
    if (!trial_->drained)
        return std::nullopt;
    const bool goesOn = trial_->lastEcho > *trial_->drained + kLongestEcho;
    if (!goesOn && now < deadline())
        return std::nullopt;

    Trial trial = std::move(*trial_);
    trial_.reset();
    if (goesOn || !trial.lastCameBack) {
        echoes_ = -kEchoesOfTrust;
        silences_ = 0;
    } else if (++silences_ == kSilencesOfALoop) {
        echoes_ = silences_ = 0;
        Verdict verdict;
        for (midi::Event& event : trial.held) {
            const bool echo = wasSent(event, trial.began - kLongestEcho);
            (echo ? verdict.dropped : verdict.passed).push_back(std::move(event));
        }
        return verdict;
    }
    return Verdict{std::move(trial.held), {}};
}

std::optional<midi::Timestamp> LoopGuard::deadline() const {
    if (!trial_)
        return std::nullopt;
    if (!trial_->drained)
        return trial_->began + kLongestDrain;
    return std::max(trial_->lastEcho, *trial_->drained) + kLongestEcho;
}

std::vector<midi::Event> LoopGuard::letGo() {
    std::optional<Trial> trial = std::exchange(trial_, std::nullopt);
    return trial ? std::move(trial->held) : std::vector<midi::Event>();
}

} // namespace fivepin::engine

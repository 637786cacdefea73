#include "sender_merger.h"

namespace fivepin::ports {

void SenderMerger::add(Sender from, Message message, Clock::time_point time, bool outlastsSender) {
    State& state = senders_[from];
    if (!outlastsSender)
        state.held.observe(message);
    if (message.endsNote()) { // It ends the note whoever began it.
        for (auto& [sender, other] : senders_)
            other.held.observe(message);
    }
    const Bytes bytes{message.bytes(), message.size()};
    if (!state.waiting.isEmpty() && !message.isRealTime())
        return hold(state, bytes, time);
    if (inSysEx_.value_or(from) != from)
        return listener_.onPlayed(message, time);
    pass(from, bytes, time);
    passWaiting();
}

void SenderMerger::addSysExPiece(Sender from, Bytes piece, Clock::time_point time) {
    if (inSysEx_.value_or(from) != from)
        return hold(senders_[from], piece, time);
    pass(from, piece, time);
    passWaiting();
}

void SenderMerger::remove(Sender sender) {
    if (inSysEx_ == sender)
        forgetSysEx();
    const auto gone = senders_.find(sender);
    if (gone == senders_.end())
        return;
    // Its notes must not be released before they have begun.
    gone->second.hasGone = !gone->second.waiting.isEmpty();
    if (gone->second.hasGone)
        return;
    NoteTracker held = senders_.extract(gone).mapped().held;
    for (Message release; held.takeRelease(release);) {
        const auto holdsItToo = [&](const auto& other) {
            return release.endsNote() &&
                   other.second.held.isHeld(release.channel(), release.note());
        };
        if (std::ranges::none_of(senders_, holdsItToo))
            listener_.onLeftHeld(release);
    }
}

void SenderMerger::expire(Clock::time_point now) {
    const auto waits = [](const auto& entry) { return !entry.second.waiting.isEmpty(); };
    if (now > lastPieceAt_ + kLongestPause && std::ranges::any_of(senders_, waits))
        forgetSysEx();
    const auto gone =
        std::ranges::find_if(senders_, [](const auto& entry) { return entry.second.hasGone; });
    if (gone != senders_.end() && !waits(*gone))
        remove(gone->first);
}

void SenderMerger::forgetSysEx() {
    inSysEx_.reset();
    passWaiting();
}

void SenderMerger::pass(Sender from, Bytes bytes, Clock::time_point time) {
    listener_.onReceived(bytes, time);
    for (const std::uint8_t byte : bytes) {
        if (isRealTimeStatus(byte))
            continue;
        lastPieceAt_ = time;
        if (byte >= 0x80)
            inSysEx_ = byte == kSysExStart ? std::optional(from) : std::nullopt;
    }
}

void SenderMerger::hold(State& state, Bytes bytes, Clock::time_point time) {
    if (state.waiting.isEmpty())
        state.waitingSince = time;
    state.waiting.append(midi::viewOf(bytes));
    if (state.waiting.size() > midi::kMaxSysExBytes)
        forgetSysEx();
}

void SenderMerger::passWaiting() {
    for (auto& [sender, state] : senders_) {
        if (inSysEx_ || state.waiting.isEmpty())
            continue;
        pass(sender, midi::bytesOf(std::exchange(state.waiting, {})), state.waitingSince);
        lastPieceAt_ = Clock::now();
    }
}

} // namespace fivepin::ports

#include "performer.h"

#include <algorithm>
#include <utility>

namespace fivepin::engine {
namespace {

Finger holdFinger(Channel channel, Note note) {
    return {Finger::Kind::Hold, std::uint32_t{channel.index()} << 7U | note.value()};
}

} // namespace

void Performer::setChannel(Channel channel) {
    if (channel == channel_)
        return;
    for (const Pedal pedal : pedals_)
        sendPedal(pedal, false);
    if (bend_ != kBendCentre)
        emit played(Message::pitchBend(channel_, kBendCentre));
    channel_ = channel;
    for (const Pedal pedal : pedals_)
        sendPedal(pedal, true);
    if (bend_ != kBendCentre)
        emit played(Message::pitchBend(channel_, bend_));
    emit channelChanged();
}

void Performer::setHold(bool on) {
    if (std::exchange(holding_, on) == on)
        return;
    releaseAll(Finger::Kind::Hold);
    // The chord that is down is caught too.
    for (const auto& [finger, held] : std::map(fingers_)) {
        if (on && finger.kind != Finger::Kind::Pad)
            fingers_.emplace(holdFinger(held.channel, held.note), held);
    }
    emit pedalsChanged();
}

void Performer::press(Finger finger, Note key, Value7 velocity) {
    release(finger);
    if (!Note::holds(key.value() + transposition_))
        return;
    const Note note(key.value() + transposition_);
    const Finger hold = holdFinger(channel_, note);
    if (fingers_.contains(hold))
        release(hold);
    else
        press(holding_ ? hold : finger, channel_, note, velocity);
}

void Performer::press(Finger finger, Channel channel, Note note, Value7 velocity) {
    release(finger);
    const Held held{channel, note};
    const bool sounding = isHeld(held);
    fingers_.emplace(finger, held);
    if (sounding)
        return;
    // Velocity 0 would be a Note Off.
    emit played(Message::noteOn(channel, note, velocity == Value7(0) ? Value7(1) : velocity));
    emit heldNotesChanged();
}

void Performer::setPressure(Finger finger, Value7 pressure) {
    if (const auto held = fingers_.find(finger); held != fingers_.end())
        emit played(Message::polyPressure(held->second.channel, held->second.note, pressure));
}

void Performer::release(Finger finger) {
    const auto lifted = fingers_.extract(finger);
    if (lifted.empty() || isHeld(lifted.mapped()))
        return;
    emit played(Message::noteOff(lifted.mapped().channel, lifted.mapped().note));
    emit heldNotesChanged();
}

void Performer::releaseAll(Finger::Kind kind) {
    for (const auto& [finger, held] : std::map(fingers_)) {
        if (finger.kind == kind)
            release(finger);
    }
}

void Performer::forget() {
    fingers_.clear();
    emit heldNotesChanged();
    setPedal(Pedal::Soft, false);
    pedals_.clear();
    holding_ = false;
    emit pedalsChanged();
}

void Performer::setPedal(Pedal pedal, bool down) {
    if (down ? !pedals_.insert(pedal).second : pedals_.erase(pedal) == 0)
        return;
    sendPedal(pedal, down);
    emit pedalsChanged();
}

void Performer::setBend(Value14 bend) {
    if (std::exchange(bend_, bend) != bend)
        emit played(Message::pitchBend(channel_, bend));
}

void Performer::setController(Controller controller, Value7 value) {
    emit played(Message::controlChange(channel_, controller, value));
}

void Performer::setProgram(Program program) {
    emit played(Message::programChange(channel_, program));
}

std::vector<std::pair<Channel, Note>> Performer::heldNotes() const {
    std::vector<std::pair<Channel, Note>> notes;
    notes.reserve(fingers_.size());
    for (const auto& [finger, held] : fingers_)
        notes.emplace_back(held.channel, held.note);
    return notes;
}

bool Performer::isHeld(Held held) const {
    return std::ranges::any_of(fingers_, [&](const auto& entry) { return entry.second == held; });
}

void Performer::sendPedal(Pedal pedal, bool down) {
    setController(Controller(static_cast<int>(pedal)), Value7(down ? 127 : 0));
}

} // namespace fivepin::engine

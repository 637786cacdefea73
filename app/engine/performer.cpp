#include "performer.h"

#include <algorithm>
#include <utility>

namespace fivepin::engine {

void Performer::setChannel(Channel channel) {
    if (channel == channel_)
        return;
    if (sustain_)
        sendSustain(false);
    if (bend_ != kBendCentre)
        emit played(Message::pitchBend(channel_, kBendCentre));
    channel_ = channel;
    if (sustain_)
        sendSustain(true);
    if (bend_ != kBendCentre)
        emit played(Message::pitchBend(channel_, bend_));
    emit channelChanged();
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
    if (std::exchange(sustain_, false))
        emit sustainChanged(false);
}

void Performer::setSustain(bool down) {
    if (std::exchange(sustain_, down) == down)
        return;
    sendSustain(down);
    emit sustainChanged(down);
}

void Performer::setBend(Value14 bend) {
    if (std::exchange(bend_, bend) != bend)
        emit played(Message::pitchBend(channel_, bend));
}

void Performer::setController(Controller controller, Value7 value) {
    controllers_.at(channel_.index()).insert_or_assign(controller.value(), value);
    emit played(Message::controlChange(channel_, controller, value));
}

void Performer::stepController(Controller controller, Relative encoding, int steps) {
    // Some receivers misread larger steps.
    constexpr int kMaxSteps = 15;
    while (steps != 0) {
        const auto part = static_cast<std::int16_t>(std::clamp(steps, -kMaxSteps, kMaxSteps));
        emit played(Message::controlChange(channel_, controller, encodeRelative(encoding, part)));
        steps -= part;
    }
}

std::optional<Value7> Performer::controller(Controller controller) const {
    const auto& values = controllers_.at(channel_.index());
    const auto found = values.find(controller.value());
    return found == values.end() ? std::nullopt : std::optional(found->second);
}

void Performer::setProgram(Program program) {
    programs_.at(channel_.index()) = program;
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

void Performer::sendSustain(bool down) {
    emit played(Message::controlChange(channel_, cc::kSustain, Value7(down ? 127 : 0)));
}

} // namespace fivepin::engine

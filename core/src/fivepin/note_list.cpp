#include "note_list.h"

namespace fivepin {
namespace {

constexpr uint8_t kPedalFlag = 0x80;

Message releaseOf(uint8_t channelIndex, uint8_t key) {
    const Channel channel = Channel::fromIndex(channelIndex);
    return key < kPedalFlag
               ? Message::noteOff(channel, Note(key))
               : Message::controlChange(channel, Controller(key - kPedalFlag), Value7());
}

uint8_t pedalKey(Controller pedal) {
    return static_cast<uint8_t>(kPedalFlag + pedal.value());
}

} // namespace

void NoteList::observe(Message message) {
    if (message.startsNote() || message.endsNote()) {
        set(message.channel(), message.note().value(), message.startsNote());
    } else if (message.type() == Type::ControlChange &&
               (message.controller() == cc::kSustain || message.controller() == cc::kSostenuto)) {
        set(message.channel(), pedalKey(message.controller()), message.value().value() != 0);
    }
}

void NoteList::set(Channel channel, uint8_t key, bool down) {
    for (uint8_t i = 0; i < count_; ++i) {
        if (entries_[i].key == key && entries_[i].channel == channel.index()) {
            if (!down)
                entries_[i] = entries_[--count_];
            return;
        }
    }
    if (down && count_ < kCapacity) {
        entries_[count_++] = {channel.index(), key};
    } else if (down) {
        overflowed_ = static_cast<uint16_t>(overflowed_ | 1U << channel.index());
        if (channel.index() == sweepChannel_)
            sweepStep_ = 0;
    }
}

bool NoteList::takeRelease(Message& release) {
    if (count_ > 0) {
        --count_;
        release = releaseOf(entries_[count_].channel, entries_[count_].key);
        return true;
    }
    if (overflowed_ == 0)
        return false;
    while ((overflowed_ >> sweepChannel_ & 1) == 0)
        sweepChannel_ = static_cast<uint8_t>((sweepChannel_ + 1) % kChannelCount);

    const uint8_t step = sweepStep_++;
    release = releaseOf(
        sweepChannel_,
        step < kNoteCount ? step : pedalKey(step == kNoteCount ? cc::kSustain : cc::kSostenuto));
    if (step > kNoteCount) {
        overflowed_ = static_cast<uint16_t>(overflowed_ & ~(1U << sweepChannel_));
        sweepStep_ = 0;
    }
    return true;
}

} // namespace fivepin

#include "stream_state.h"

#include "midi/names.h"
#include "midi/sysex/sysex.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

constexpr int kLastChannel = kChannelCount - 1;
constexpr BendRange kMemberBendRange{4800};

bool isMember(MpeRole role) {
    return role == MpeRole::LowerMember || role == MpeRole::UpperMember;
}

} // namespace

Context StreamState::read(const Event& event, EventNumber number) {
    if (!event.hasChannel())
        return event.kind == EventKind::Meta ? event.context : readSystem(event);
    const Context context = channel(event.message.channel().index()).read(event, number);
    if (const auto* parameter = std::get_if<Parameter>(&context))
        apply(event.message.channel(), *parameter);
    return context;
}

void StreamState::forgetPlaying() {
    for (auto& [index, state] : channels_)
        state.playing = {};
    timeCode_.reset();
    songPosition_.reset();
}

ChannelState& StreamState::channel(int index) {
    const auto [entry, isNew] = channels_.try_emplace(index);
    if (isNew)
        entry->second.sound.drums = index == kDrumChannel.index();
    return entry->second;
}

Context StreamState::readSystem(const Event& event) {
    const bool isSysEx = event.kind == EventKind::SysEx;
    if (isSysEx ? sysex::isReset(event.bytes()) : event.is(Type::Reset)) {
        channels_.clear();
        lowerMembers_ = upperMembers_ = 0;
    } else if (isSysEx) {
        if (const auto full = sysex::fullTimeCode(event.bytes()))
            timeCode_ = full;
    } else if (event.is(Type::Clock)) {
        if (const auto reading = clock_.tick(event.time))
            return *reading;
    } else if (event.is(Type::TimeCode)) {
        if (const auto assembled = quarterFrames_.read(event.message.value()))
            return timeCode_.emplace(*assembled);
    } else if (event.is(Type::SongPosition)) {
        songPosition_ = event.message.value14();
    }
    return {};
}

void StreamState::apply(Channel on, const Parameter& parameter) {
    if (!parameter.registered || !parameter.hasValue)
        return;
    const int coarse = msb(parameter.value).value();
    if (parameter.number == rpn::kBendRange) {
        const BendRange range{
            static_cast<std::uint16_t>(coarse * 100 + lsb(parameter.value).value())};
        const MpeRole role = roleOf(on.index());
        // The members of a zone share one range.
        for (auto& [index, state] : channels_) {
            if (index == on.index() || (isMember(role) && state.sound.role == role))
                state.bendRange = range;
        }
    } else if (parameter.number == rpn::kMpeZone && !parameter.hasFine &&
               (on.index() == 0 || on.index() == kLastChannel)) {
        setZone(on.index() == 0, std::min(coarse, kLastChannel));
    }
}

/// The zone that was set last takes its channels from the other.
void StreamState::setZone(bool lower, int members) {
    (lower ? lowerMembers_ : upperMembers_) = members;
    int& other = lower ? upperMembers_ : lowerMembers_;
    if (members > 0)
        other = std::clamp(kChannelCount - 2 - members, 0, other);
    for (int index = 0; index < kChannelCount; ++index) {
        ChannelState& state = channel(index);
        const MpeRole role = roleOf(index);
        const bool inThisZone = members > 0 && (lower ? index : kLastChannel - index) <= members;
        if (inThisZone || role != state.sound.role)
            state.bendRange = isMember(role) ? kMemberBendRange : BendRange();
        state.sound.role = role;
        state.sound.drums = role == MpeRole::None && index == kDrumChannel.index();
    }
}

MpeRole StreamState::roleOf(int index) const {
    if (lowerMembers_ > 0 && index <= lowerMembers_)
        return index == 0 ? MpeRole::LowerManager : MpeRole::LowerMember;
    if (upperMembers_ > 0 && kLastChannel - index <= upperMembers_)
        return index == kLastChannel ? MpeRole::UpperManager : MpeRole::UpperMember;
    return MpeRole::None;
}

} // namespace fivepin::midi

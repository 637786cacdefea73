#include "stream_state.h"

#include "midi/drum_names.h"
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
    return readChannel(event, number);
}

Context StreamState::readChannel(const Event& event, EventNumber number) {
    const Channel on = event.message.channel();
    ChannelState& state = channel(on.index());
    const Context context = state.read(event, number);
    if (event.is(Type::ProgramChange)) {
        if (const auto bank = std::exchange(state.newBank, std::nullopt))
            rhythm_.selectBank(on, *bank);
        updateSound(on.index(), state);
        return state.sound;
    }
    if (const auto* parameter = std::get_if<Parameter>(&context))
        apply(on, *parameter);
    return context;
}

void StreamState::forgetPlaying() {
    for (auto& [index, state] : channels_)
        state.playing = {};
    timeCode_.reset();
    songPosition_.reset();
}

void StreamState::resetChannels() {
    for (int index = 0; index < kChannelCount; ++index) {
        channels_.at(index) = {index, {}};
        updateSound(index, channel(index));
    }
}

void StreamState::updateSound(int index, ChannelState& state) const {
    Sound& sound = state.sound;
    sound.drums = sound.role == MpeRole::None && rhythm_.playsDrums(Channel::fromIndex(index));
    sound.standard = rhythm_.standard();
    sound.kit = kitLayoutOf(sound);
}

void StreamState::apply(const sysex::ModuleSetting& setting) {
    if (setting.kind == sysex::ModuleSetting::Kind::Reset) {
        resetChannels();
        lowerMembers_ = upperMembers_ = 0;
    }
    if (const std::optional<Message> message = rhythm_.apply(setting))
        readChannel(Event::of(*message), {});
    for (auto& [index, state] : channels_)
        updateSound(index, state);
}

Context StreamState::readSystem(const Event& event) {
    if (event.is(Type::Reset)) {
        apply({sysex::ModuleSetting::Kind::Reset, Standard::GeneralMidi});
    } else if (event.kind == EventKind::SysEx) {
        for (const sysex::ModuleSetting& setting : sysex::moduleSettings(event.bytes()))
            apply(setting);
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
        updateSound(index, state);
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

#include "sounding_notes.h"

#include "midi/controllers.h"

namespace fivepin::engine {
namespace {

/// Nothing for a message that neither begins nor ends anything.
std::optional<Message> endingOf(Message message) {
    if (message.startsNote() || message.endsNote())
        return Message::noteOff(message.channel(), message.note());
    if (message.type() == Type::PitchBend)
        return Message::pitchBend(message.channel(), kBendCentre);
    if (message.type() == Type::ControlChange && cc::isPedal(message.controller()))
        return Message::controlChange(message.channel(), message.controller(), Value7());
    return std::nullopt;
}

bool isEnding(Message message) {
    return message.endsNote() || endingOf(message) == message;
}

} // namespace

bool SoundingNotes::admit(RouteId route, const mapping::Output& output, bool isMadeUp) {
    const Message message = output.event.message;
    if (cc::endsAllNotes(message)) {
        const std::uint8_t noteOff = Message::noteOff(message.channel(), Note()).status();
        const auto end = sounds_.upper_bound({route.output, noteOff, 127});
        for (auto entry = sounds_.lower_bound({route.output, noteOff, 0}); entry != end;) {
            std::erase_if(entry->second.holders,
                          [&](const auto& holder) { return holder.first.first == route.source; });
            entry = noteEnded(entry);
        }
    }
    const std::optional<Message> ending = endingOf(message);
    if (!ending)
        return true;
    const Key key{route.output, ending->status(), ending->bytes()[1]};
    const std::pair holder(route.source, !output.port.isEmpty());
    if (!isEnding(message)) {
        sounds_.try_emplace(key, Sound{*ending}).first->second.holders[holder] = {output.toggle};
        return true;
    }
    const auto entry = sounds_.find(key);
    if (entry == sounds_.end())
        return true;
    Sound& sound = entry->second;
    const bool wasHeld = sound.holders.erase(holder) > 0;
    const auto stillHolds = [](const auto& other) { return !other.second.mayHaveEnded; };
    if (isMadeUp && ending->endsNote() && std::ranges::any_of(sound.holders, stillHolds)) {
        if (wasHeld)
            sound.waiting.push_back(route.source);
        return false;
    }
    noteEnded(entry);
    return true;
}

SoundingNotes::Sounds::iterator SoundingNotes::noteEnded(Sounds::iterator entry) {
    Sound& sound = entry->second;
    for (const Source source : std::exchange(sound.waiting, {}))
        due_.push_back({{source, std::get<0>(entry->first)}, sound.ending});
    for (auto& [who, holder] : sound.holders)
        holder.mayHaveEnded = true;
    return sound.holders.empty() ? sounds_.erase(entry) : std::next(entry);
}

SoundingNotes::Endings SoundingNotes::endings() const {
    Endings all;
    for (const auto& [key, sound] : sounds_) {
        for (const auto& [who, holder] : sound.holders)
            all.push_back({{who.first, std::get<0>(key)}, sound.ending, who.second});
    }
    return all;
}

SoundingNotes::Endings SoundingNotes::endingsOfToggle(const mapping::Output& output) const {
    Endings all;
    if (!output.toggle || !isEnding(output.event.message))
        return all;
    for (const auto& [key, sound] : sounds_) {
        for (const auto& [who, holder] : sound.holders) {
            if (holder.toggle == output.toggle)
                all.push_back({{who.first, std::get<0>(key)}, sound.ending, who.second});
        }
    }
    return all;
}

void SoundingNotes::forget(const std::function<bool(RouteId)>& isReleased) {
    for (auto entry = sounds_.begin(); entry != sounds_.end();) {
        const auto isTheirs = [&](const auto& holder) {
            return isReleased({holder.first.first, std::get<0>(entry->first)});
        };
        entry = std::erase_if(entry->second.holders, isTheirs) > 0 ? noteEnded(entry)
                                                                   : std::next(entry);
    }
}

} // namespace fivepin::engine

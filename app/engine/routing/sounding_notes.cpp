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
    if (message.type() == Type::ControlChange &&
        (message.controller() == cc::kSustain || message.controller() == cc::kSostenuto))
        return Message::controlChange(message.channel(), message.controller(), Value7());
    return std::nullopt;
}

} // namespace

int SoundingNotes::admit(RouteId route, Message message, bool byName, bool isMadeUp) {
    if (cc::endsAllNotes(message)) {
        std::erase_if(sounds_, [&](const auto& entry) {
            const Message ending = entry.second.ending;
            return std::get<0>(entry.first) == route.output && ending.endsNote() &&
                   ending.channel() == message.channel();
        });
    }
    const std::optional<Message> ending = endingOf(message);
    if (!ending)
        return 1;
    const Key key{route.output, ending->status(), ending->bytes()[1]};
    if (!message.endsNote() && message != *ending) {
        sounds_.try_emplace(key, *ending).first->second.holders.emplace(route.source, byName);
        return 1;
    }
    const auto entry = sounds_.find(key);
    if (entry == sounds_.end())
        return 1;
    Sound& sound = entry->second;
    const bool wasHeld = sound.holders.erase({route.source, byName}) > 0;
    if (isMadeUp && !sound.holders.empty()) {
        sound.waitingReleases += wasHeld && ending->endsNote() ? 1 : 0;
        return 0;
    }
    return 1 + sounds_.extract(entry).mapped().waitingReleases;
}

std::vector<SoundingNotes::Ending> SoundingNotes::endings() const {
    std::vector<Ending> all;
    for (const auto& [key, sound] : sounds_) {
        for (const auto& [source, byName] : sound.holders) {
            if (!byName)
                all.push_back({{source, std::get<0>(key)}, sound.ending});
        }
    }
    return all;
}

void SoundingNotes::forget(const std::function<bool(RouteId)>& isReleased) {
    // The output's Note Off ends the note whoever else holds it.
    std::erase_if(sounds_, [&](const auto& entry) {
        return std::ranges::any_of(entry.second.holders, [&](const auto& holder) {
            return isReleased({holder.first, std::get<0>(entry.first)});
        });
    });
}

} // namespace fivepin::engine

// How the Mapper sends the messages that belong to a note after that note.

#include "mapper.h"

#include <algorithm>

namespace fivepin::mapping {

/// What names a key that is up, such as a cymbal's choke, goes where that key's note would.
/// Returns false if no rule matches the note.
bool Mapper::followNote(Address key, RuleContext& context) const {
    const auto strike = context.input.velocities.find(key);
    const Readings note{{key, strike == context.input.velocities.end() ? Level() : strike->second},
                        {}};
    bool matched = false;
    for (const Rule& rule : std::span(ruleSet_.rules).first(context.ruleCount)) {
        const auto reading = match(rule.from, note, context.event);
        if (!reading || !applies(rule, context))
            continue;
        matched = true;
        const auto encoder = rule.drop ? std::nullopt : encoderFor(rule, *reading);
        if (encoder && encoder->address().type == MessageType::Note) {
            const Address to = encoder->address();
            const Output moved{
                forNote(context.event, to.channel, Note(static_cast<int>(to.number))),
                rule.to.port};
            if (std::ranges::count(context.out, moved) == 0) // Velocity layers may share a note.
                context.out.push_back(moved);
        }
    }
    return matched;
}

/// For a CC 84 or 88 that no rule asks for, while a rule could take its note off the channel or
/// port.
bool Mapper::awaitsItsNote(const RuleContext& context) const {
    if (!NotePrefixes::isPrefix(context.event))
        return false;
    const Channel channel = context.event.message.channel();
    bool mayLeave = false;
    for (const Rule& rule : std::span(ruleSet_.rules).first(context.ruleCount)) {
        if (!rule.from.type || !applies(rule, context))
            continue;
        if (match(rule.from, context.readings, context.event))
            return false;
        const bool keepsNotes = !rule.drop && rule.to.port.isEmpty() &&
                                rule.to.channel.value_or(channel) == channel &&
                                rule.to.type.value_or(MessageType::Note) == MessageType::Note;
        mayLeave = mayLeave || (rule.from.type == MessageType::Note &&
                                rule.from.channel.value_or(channel) == channel && !keepsNotes);
    }
    return mayLeave;
}

/// For pressure whose value a rule has shaped, and whose key it has left alone.
void Mapper::movePressureWithItsNote(RuleContext& context) const {
    const std::optional<Address> key = noteNamedBy(context.event);
    for (Output& output : std::exchange(context.out, {})) {
        RuleContext shaped{context.input, context.isInput, context.ruleCount, output.event,
                           context.readings};
        if (key && output.port.isEmpty() && output.event.is(Type::PolyPressure) &&
            noteNamedBy(output.event) == key &&
            (context.input.heldNotes.follow(*key, output.event, shaped.out) ||
             followNote(*key, shaped)))
            std::ranges::move(shaped.out, std::back_inserter(context.out));
        else
            context.out.push_back(std::move(output));
    }
}

} // namespace fivepin::mapping

#include "mapper.h"

#include "midi/controllers.h"

#include <algorithm>

namespace fivepin::mapping {

using midi::Event;

void Activity::add(const Activity& later) {
    for (const auto& [address, level] : later.levels)
        levels.insert_or_assign(address, level);
    for (const auto& [address, level] : later.withheld)
        withheld.insert_or_assign(address, level);
    fired.insert(later.fired.begin(), later.fired.end());
}

void Mapper::setRules(RuleSet ruleSet) {
    ruleSet_ = std::move(ruleSet);
    readsParameters_ = std::ranges::any_of(ruleSet_.rules, [](const Rule& rule) {
        return rule.enabled && isParameter(rule.from.type.value_or(MessageType::Other));
    });
    for (auto& [port, input] : inputs_)
        input.memories.clear();
    activity_.fired.clear();
}

Outputs Mapper::endOrphans(midi::PortId input) {
    Outputs out;
    std::erase_if(inputs_[input].latches, [&](const auto& entry) {
        const bool orphaned = std::ranges::none_of(ruleSet_.rules, [&](const Rule& rule) {
            return rule.enabled && rule.toggle && !rule.drop && rule.to == entry.second.to;
        });
        if (orphaned)
            out.push_back(entry.second.ending);
        return orphaned;
    });
    return remembered(std::move(out));
}

Outputs Mapper::process(midi::PortId input, const PortTest& isInput, const Event& event) {
    Input& source = inputs_[input];
    RuleContext context{source, event, source.reader.read(event)};
    for (const Reading& reading :
         {context.readings.plain, context.readings.assembled.value_or(context.readings.plain)}) {
        if (ruleSet_.wired.contains(reading.address))
            activity_.levels.insert_or_assign(reading.address, reading.level);
    }
    const bool endsNote = event.hasChannel() && event.message.endsNote();
    if (!endsNote ||
        !source.heldNotes.lift(context.readings.plain.address, event.message, context.out)) {
        runRules(context, isInput);
        settle(context);
    }
    return remembered(std::move(context.out));
}

Outputs Mapper::release(midi::PortId input) {
    Outputs out;
    Input& source = inputs_[input];
    source.heldNotes.endAll(out);
    for (auto& [address, latch] : std::exchange(source.latches, {}))
        out.push_back(std::move(latch.ending));
    return remembered(std::move(out));
}

void Mapper::forgetHeld() {
    for (const auto& [port, input] : inputs_)
        release(port);
    for (std::uint8_t index = 0; index < kChannelCount; ++index) {
        for (std::uint32_t number = 0; number < kNoteCount; ++number) {
            for (const MessageType type : {MessageType::Note, MessageType::Cc}) {
                if (const Address address{type, Channel::fromIndex(index), number};
                    address.sustains())
                    levels_.erase(address.key());
            }
        }
    }
}

void Mapper::runRules(RuleContext& context, const PortTest& isInput) {
    bool matched = false;
    for (std::size_t index = 0; index < ruleSet_.rules.size(); ++index) {
        const Rule& rule = ruleSet_.rules[index];
        const auto reading = match(rule.from, context.readings, context.event);
        if (!reading || !rule.enabled || !(rule.from.port.isEmpty() || isInput(rule.from.port)))
            continue;
        matched = true;
        activity_.fired.insert(index);
        if (!rule.drop)
            apply(index, *reading, context);
    }
    if (!matched)
        passOn(context);
}

void Mapper::apply(std::size_t index, const Reading& reading, RuleContext& context) {
    const Rule& rule = ruleSet_.rules[index];
    const Event& event = context.event;
    if (!hasChannel(reading.address.type) && !rule.to.type && !rule.to.action &&
        rule.to.sysex.isEmpty()) {
        context.out.push_back({event, rule.to.port});
        return;
    }
    const std::optional<ValueEncoder> encoder = encoderFor(rule, reading);
    if (!encoder)
        return;
    const Address target = encoder->address();
    if (event.hasChannel() &&
        event.message.endsNote()) { // Of a key that was never seen to go down.
        if (target.type == MessageType::Note && !rule.toggle)
            context.out.push_back({encoder->messages(Level()).front(), rule.to.port});
        return;
    }

    Input& input = context.input;
    Conversion conversion{rule,
                          reading,
                          *encoder,
                          known(*encoder),
                          input.memories[{index, reading.address}],
                          input.heldNotes};
    conversion.run();
    if (const std::optional<Level> level = conversion.withheld; rule.pickup)
        activity_.withheld[target] = level ? std::optional(encoder->toRead(*level)) : std::nullopt;
    std::ranges::move(conversion.sent, std::back_inserter(context.out));
    const bool isPlain = reading.address.type == context.readings.plain.address.type;
    if (reading.address.type == MessageType::SysEx)
        context.readings.plain.address = reading.address;
    std::ranges::move(conversion.endings, std::back_inserter(context.endings.at(isPlain ? 0 : 1)));
    if (conversion.latched && target.sustains()) {
        input.latches.erase(target);
        if (*conversion.latched)
            input.latches.emplace(
                target, Latch{rule.to, {encoder->messages(Level()).front(), rule.to.port}});
    }
}

void Mapper::passOn(RuleContext& context) const {
    const Event& event = context.event;
    const Reading& plain = context.readings.plain;
    if (event.is(Type::PolyPressure) &&
        context.input.heldNotes.sendPressure(event.message, context.out))
        return;
    if (event.is(Type::ControlChange) && passChoice(context))
        return;
    context.out.push_back({event});
    if (plain.address.sustains() && plain.level != Level()) {
        const Channel channel = event.message.channel();
        context.endings[0].push_back({Event::of(
            event.message.startsNote()
                ? Message::noteOff(channel, event.message.note())
                : Message::controlChange(channel, event.message.controller(), Value7()))});
    }
}

/// The choice of a parameter comes before its value shows whether a rule will take it, and another
/// sender may choose otherwise in between. So it is sent when its value is. Returns whether the
/// message is dealt with.
bool Mapper::passChoice(RuleContext& context) const {
    const Message message = context.event.message;
    const bool chooses = cc::choosesParameter(message.controller());
    const std::optional<Address>& chosen = context.input.reader.chosen(message.channel());
    const bool isNull = chosen && chosen->number == midi::Parameter::kNull.value();
    bool& owesNull = context.input.owesNull.at(message.channel().index());
    const bool isDue =
        chooses ? readsParameters_ && isNull && owesNull : cc::entersData(message.controller());
    if (chosen && isDue) {
        owesNull = !isNull;
        const std::optional<Address>& present = outgoing_.chosen(message.channel());
        if (present ? present != chosen : readsParameters_) {
            for (Event& event : selectionOf(*chosen))
                context.out.push_back({std::move(event)});
        }
    }
    return chooses && readsParameters_;
}

void Mapper::settle(RuleContext& context) {
    HeldNotes& heldNotes = context.input.heldNotes;
    const Message message = context.event.message;
    const Readings& readings = context.readings;
    if (readings.plain.address.type != MessageType::Note)
        heldNotes.replace(readings.plain.address, context.endings[0], context.out);
    else if (message.startsNote())
        heldNotes.press(readings.plain.address, context.endings[0]);
    if (readings.assembled)
        heldNotes.replace(readings.assembled->address, context.endings[1], context.out);

    if (context.event.is(Type::Reset)) {
        heldNotes.endMoved(MessageType::Note, std::nullopt, context.out);
    } else if (context.event.hasChannel() && cc::endsAllNotes(message)) {
        heldNotes.endMoved(MessageType::Note, message.channel(), context.out);
    } else if (message ==
               Message::channelMode(message.channel(), ChannelMode::ResetAllControllers)) {
        heldNotes.endMoved(MessageType::Cc, message.channel(), context.out);
    }
}

std::optional<Level> Mapper::known(const ValueEncoder& encoder) const {
    if (const auto level = levels_.find(encoder.address().key()); level != levels_.end())
        return encoder.fromRead(level->second);
    const auto start = ruleSet_.startLevels.find(encoder.address());
    return start == ruleSet_.startLevels.end() ? std::nullopt
                                               : std::optional(encoder.fromRead(start->second));
}

Outputs Mapper::remembered(Outputs out) {
    for (const Output& output : out)
        remember(output.event, &activity_.levels);
    return out;
}

void Mapper::remember(const Event& event, Levels* update) {
    const auto set = [&](Address address, Level level) {
        levels_.insert_or_assign(address.key(), level);
        if (update != nullptr)
            update->insert_or_assign(address, level);
    };
    if (event.hasChannel()) {
        const Readings readings = outgoing_.read(event);
        set(readings.plain.address, readings.plain.level);
        if (readings.assembled)
            set(readings.assembled->address, readings.assembled->level);
    } else if (event.kind == midi::EventKind::SysEx) {
        for (const SysExTemplate& sysex : ruleSet_.templates) {
            if (const std::optional<Level> level = sysex.valueIn(event.data))
                set({MessageType::SysEx, {}, sysex.hash()}, *level);
        }
    }
}

} // namespace fivepin::mapping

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

void Mapper::setPatch(Patch patch) {
    patch_ = std::move(patch);
    readsParameters_ = std::ranges::any_of(patch_.rules, [](const Rule& rule) {
        return rule.enabled && isParameter(rule.from.type.value_or(SignalType::Other));
    });
    for (auto& [port, input] : inputs_)
        input.memories.clear();
    activity_.fired.clear();
}

Outputs Mapper::endOrphans(midi::PortId input) {
    Outputs out;
    std::erase_if(inputs_[input].latches, [&](const auto& entry) {
        const bool orphaned = std::ranges::none_of(patch_.rules, [&](const Rule& rule) {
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
    Passage passage{source, event, source.reader.read(event)};
    for (const Reading& reading :
         {passage.readings.plain, passage.readings.assembled.value_or(passage.readings.plain)}) {
        if (patch_.wired.contains(reading.address))
            activity_.levels.insert_or_assign(reading.address, reading.level);
    }
    const bool endsNote = event.hasChannel() && event.message.endsNote();
    if (!endsNote ||
        !source.ledger.lift(passage.readings.plain.address, event.message, passage.out)) {
        runRules(passage, isInput);
        settle(passage);
    }
    return remembered(std::move(passage.out));
}

Outputs Mapper::release(midi::PortId input) {
    Outputs out;
    Input& source = inputs_[input];
    source.ledger.endAll(out);
    for (auto& [address, latch] : std::exchange(source.latches, {}))
        out.push_back(std::move(latch.ending));
    return remembered(std::move(out));
}

void Mapper::forgetHeld() {
    for (const auto& [port, input] : inputs_)
        release(port);
    for (std::uint8_t index = 0; index < kChannelCount; ++index) {
        for (std::uint32_t number = 0; number < kNoteCount; ++number) {
            for (const SignalType type : {SignalType::Note, SignalType::Cc}) {
                if (const Address address{type, Channel::fromIndex(index), number};
                    address.sustains())
                    levels_.erase(address.key());
            }
        }
    }
}

void Mapper::runRules(Passage& passage, const PortTest& isInput) {
    bool matched = false;
    for (std::size_t index = 0; index < patch_.rules.size(); ++index) {
        const Rule& rule = patch_.rules[index];
        const auto reading = match(rule.from, passage.readings, passage.event);
        if (!reading || !rule.enabled || !(rule.from.port.isEmpty() || isInput(rule.from.port)))
            continue;
        matched = true;
        activity_.fired.insert(index);
        if (!rule.drop)
            apply(index, *reading, passage);
    }
    if (!matched)
        passOn(passage);
}

void Mapper::apply(std::size_t index, const Reading& reading, Passage& passage) {
    const Rule& rule = patch_.rules[index];
    const Event& event = passage.event;
    if (!hasChannel(reading.address.type) && !rule.to.type && !rule.to.action &&
        rule.to.sysex.isEmpty()) {
        passage.out.push_back({event, rule.to.port});
        return;
    }
    const std::optional<Outlet> outlet = outletFor(rule, reading);
    if (!outlet)
        return;
    const Address target = outlet->address();
    if (event.hasChannel() &&
        event.message.endsNote()) { // Of a key that was never seen to go down.
        if (target.type == SignalType::Note && !rule.toggle)
            passage.out.push_back({outlet->messages(Level()).front(), rule.to.port});
        return;
    }

    Input& input = passage.input;
    Conversion conversion{
        rule,        reading, *outlet, known(*outlet), input.memories[{index, reading.address}],
        input.ledger};
    conversion.run();
    if (const std::optional<Level> level = conversion.withheld; rule.pickup)
        activity_.withheld[target] = level ? std::optional(outlet->toRead(*level)) : std::nullopt;
    std::ranges::move(conversion.sent, std::back_inserter(passage.out));
    const bool isPlain = reading.address.type == passage.readings.plain.address.type;
    if (reading.address.type == SignalType::SysEx)
        passage.readings.plain.address = reading.address;
    std::ranges::move(conversion.endings, std::back_inserter(passage.endings.at(isPlain ? 0 : 1)));
    if (conversion.latched && target.sustains()) {
        input.latches.erase(target);
        if (*conversion.latched)
            input.latches.emplace(
                target, Latch{rule.to, {outlet->messages(Level()).front(), rule.to.port}});
    }
}

void Mapper::passOn(Passage& passage) const {
    const Event& event = passage.event;
    const Reading& plain = passage.readings.plain;
    if (event.is(Type::PolyPressure) &&
        passage.input.ledger.sendPressure(event.message, passage.out))
        return;
    if (event.is(Type::ControlChange) && passChoice(passage))
        return;
    passage.out.push_back({event});
    if (plain.address.sustains() && plain.level != Level()) {
        const Channel channel = event.message.channel();
        passage.endings[0].push_back({Event::of(
            event.message.startsNote()
                ? Message::noteOff(channel, event.message.note())
                : Message::controlChange(channel, event.message.controller(), Value7()))});
    }
}

/// The choice of a parameter comes before its value shows whether a rule will take it, and another
/// sender may choose otherwise in between. So it is sent when its value is. Returns whether the
/// message is dealt with.
bool Mapper::passChoice(Passage& passage) const {
    const Message message = passage.event.message;
    const bool chooses = cc::choosesParameter(message.controller());
    const std::optional<Address>& chosen = passage.input.reader.chosen(message.channel());
    const bool isNull = chosen && chosen->number == midi::Parameter::kNull.value();
    bool& owesNull = passage.input.owesNull.at(message.channel().index());
    const bool isDue =
        chooses ? readsParameters_ && isNull && owesNull : cc::entersData(message.controller());
    if (chosen && isDue) {
        owesNull = !isNull;
        const std::optional<Address>& present = outgoing_.chosen(message.channel());
        if (present ? present != chosen : readsParameters_) {
            for (Event& event : selectionOf(*chosen))
                passage.out.push_back({std::move(event)});
        }
    }
    return chooses && readsParameters_;
}

void Mapper::settle(Passage& passage) {
    Ledger& ledger = passage.input.ledger;
    const Message message = passage.event.message;
    const Readings& readings = passage.readings;
    if (readings.plain.address.type != SignalType::Note)
        ledger.replace(readings.plain.address, passage.endings[0], passage.out);
    else if (message.startsNote())
        ledger.press(readings.plain.address, passage.endings[0]);
    if (readings.assembled)
        ledger.replace(readings.assembled->address, passage.endings[1], passage.out);

    if (passage.event.is(Type::Reset)) {
        ledger.endMoved(SignalType::Note, std::nullopt, passage.out);
    } else if (passage.event.hasChannel() && cc::endsAllNotes(message)) {
        ledger.endMoved(SignalType::Note, message.channel(), passage.out);
    } else if (message ==
               Message::channelMode(message.channel(), ChannelMode::ResetAllControllers)) {
        ledger.endMoved(SignalType::Cc, message.channel(), passage.out);
    }
}

std::optional<Level> Mapper::known(const Outlet& outlet) const {
    if (const auto level = levels_.find(outlet.address().key()); level != levels_.end())
        return outlet.fromRead(level->second);
    const auto start = patch_.startLevels.find(outlet.address());
    return start == patch_.startLevels.end() ? std::nullopt
                                             : std::optional(outlet.fromRead(start->second));
}

Outputs Mapper::remembered(Outputs out) {
    for (const Output& output : out)
        remember(output.event, &activity_.levels);
    return out;
}

void Mapper::remember(const Event& event, Levels* news) {
    const auto set = [&](Address address, Level level) {
        levels_.insert_or_assign(address.key(), level);
        if (news != nullptr)
            news->insert_or_assign(address, level);
    };
    if (event.hasChannel()) {
        const Readings readings = outgoing_.read(event);
        set(readings.plain.address, readings.plain.level);
        if (readings.assembled)
            set(readings.assembled->address, readings.assembled->level);
    } else if (event.kind == midi::EventKind::SysEx) {
        for (const SysExTemplate& sysex : patch_.templates) {
            if (const std::optional<Level> level = sysex.valueIn(event.data))
                set({SignalType::SysEx, {}, sysex.hash()}, *level);
        }
    }
}

} // namespace fivepin::mapping

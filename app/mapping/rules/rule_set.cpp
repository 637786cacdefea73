#include "rule_set.h"

namespace fivepin::mapping {
namespace {

bool isSameHardware(const MessageSpec& one, const MessageSpec& other) {
    return one.type == other.type && one.channel == other.channel && one.number == other.number &&
           one.action == other.action && one.sysex == other.sysex && one.port == other.port;
}

/// The bank that this hardware works in.
QString bankFor(const MessageSpec& input, const Mapping& mapping, const QString& shown) {
    std::optional<QString> first;
    for (const Control& control : mapping.controls) {
        for (const Axis& axis : control.axes) {
            if (!axis.input || !isSameHardware(*axis.input, input))
                continue;
            if (control.bank == shown)
                return shown;
            first = first.value_or(control.bank);
        }
    }
    return first.value_or(shown);
}

std::vector<MessageSpec> pairsOf(const Mapping& mapping) {
    std::vector<MessageSpec> pairs;
    for (const Rule& rule : mapping.rules) {
        if (rule.enabled && rule.from.ownPair())
            pairs.push_back(rule.from);
    }
    for (const Place place : mapping.places()) {
        const Axis& axis = mapping.axisAt(place);
        if (const MessageSpec& heard = axis.input ? *axis.input : axis.send; heard.ownPair())
            pairs.push_back(heard);
    }
    return pairs;
}

} // namespace

RuleSet RuleSet::of(const Mapping& mapping, const QString& bank, Channel usual) {
    RuleSet ruleSet{mapping.rules, {}, {}};
    ruleSet.ownRules = mapping.rules.size();
    ruleSet.pairs = pairsOf(mapping);
    for (const Rule& rule : mapping.rules) {

        if (rule.to.sysex.hasValue())
            ruleSet.templates.push_back(rule.to.sysex);
    }
    for (const Control& control : mapping.controls) {
        for (const Axis& axis : control.axes) {

            const ValueEncoder encoder(axis.send, usual);
            ruleSet.startLevels.emplace(encoder.address(),
                                        encoder.toRead(axis.startLevel(control.kind)));
            if (!axis.send.port.isEmpty() && !ruleSet.controlPorts.contains(axis.send.port))
                ruleSet.controlPorts += axis.send.port;
            if (!axis.wiring.pins.empty())
                ruleSet.wired.insert(ValueEncoder(axis.send, Channel()).address());
            if (axis.send.sysex.hasValue())
                ruleSet.templates.push_back(axis.send.sysex);
            if (!axis.input || bankFor(*axis.input, mapping, bank) != control.bank)
                continue;
            Rule rule{.from = *axis.input,
                      .to = axis.send,
                      .pickup = axis.pickup && !isPressed(control.kind),
                      .toggle = control.kind == ControlKind::Toggle};
            rule.to.channel = encoder.address().channel;
            rule.to.encoding = encoder.encoding();
            rule.to.bits = axis.send.bits.value_or(Bits::Fourteen);
            ruleSet.rules.push_back(std::move(rule));
        }
    }
    return ruleSet;
}

} // namespace fivepin::mapping

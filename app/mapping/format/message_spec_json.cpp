#include "message_spec_json.h"

namespace fivepin::mapping {
namespace {

void readIdentity(Fields& fields, const QStringList& used, MessageType type, MessageSpec& spec) {
    if (const auto fine = used.contains("fine") ? fields.number("fine", 0, 127) : std::nullopt)
        spec.fine = Controller(*fine);
    spec.plain = used.contains("plain") && fields.flag("plain");
    const Range numbers{Level(0), Level(spec.highestNumber(type))};
    if (used.contains("port"))
        spec.port = fields.text("port");
    if (used.contains("channel")) {
        if (const auto number = fields.number("channel", 1, kChannelCount))
            spec.channel = Channel::fromNumber(*number);
    }
    if (used.contains("number"))
        spec.number = fields.level("number", numbers, isKeyed(type));
    if (spec.fine &&
        spec.number.value_or(Value14(spec.fine->value())).value() == spec.fine->value())
        throw fields.mistake(
            "fine", Text::tr("needs a \"number\" that differs from it, for the coarse half."));
    if (used.contains("low")) {
        spec.low = fields.level("low", numbers, isKeyed(type));
        spec.high =
            fields.level("high", {spec.low.value_or(numbers.low), numbers.high}, isKeyed(type));
    }
    if (used.contains("bank"))
        spec.bank = fields.level("bank", {Level(0), Level(16383)});
    if (used.contains("action"))
        spec.action = fields.word("action", actionWords());
    if (!used.contains("template"))
        return;
    const QString text = fields.text("template", 8 * SysExTemplate::kMostBytes);
    try {
        spec.sysex = text.isEmpty() ? SysExTemplate() : SysExTemplate::parse(text);
    } catch (const Error& error) {
        throw fields.mistake("template", Text::tr("is wrong. %1").arg(error.text()));
    }
}

void readShape(Fields& fields, const QStringList& used, MessageType type, const MessageSpec& from,
               MessageSpec& spec) {
    if (used.contains("bits"))
        spec.bits = fields.word("bits", bitsWords());
    if (used.contains("relative"))
        spec.encoding = fields.word("relative", encodingWords());
    if (used.contains("min")) {
        Range full = fullRange(type, spec.bitsAfter(from), spec.sysex);
        full.low = Level(type == MessageType::Note ? 1 : 0);
        spec.min = fields.level("min", full);
        spec.max = fields.level("max", {spec.min.value_or(full.low), full.high});
    }
    if (used.contains("curve")) {
        spec.invert = fields.flag("invert");
        spec.curve = fields.word("curve", curveWords()).value_or(Curve::Linear);
    }
    if (used.contains("transpose"))
        spec.transpose = fields.number("transpose", -127, 127).value_or(0);
    if (used.contains("max_step"))
        spec.maxStep =
            fields.number("max_step", 1, kMaxRelativeSteps).value_or(MessageSpec::kUsualMaxStep);
}

/// What is sent must have all that the message it comes from cannot give it.
void requireWhole(const Fields& fields, const MessageSpec& spec, const MessageSpec& from) {
    const auto require = [&](bool given, const char* key) {
        if (!given)
            throw fields.mistake(key, Text::tr("is missing."));
    };
    const MessageType source = from.type.value_or(MessageType::Other);
    if (const MessageType type = spec.type.value_or(MessageType::Other); isNumbered(type)) {
        const bool canKeep =
            (isNumbered(source) || source == MessageType::Program) &&
            from.number.value_or(Value14()).value() + spec.transpose <= highestNumber(type);
        require(spec.number || canKeep, "number");
    }
    if (spec.type == MessageType::Transport)
        require(spec.action || source == MessageType::Transport, "action");
    if (spec.type == MessageType::SysEx)
        require(!spec.sysex.isEmpty(), "template");
}

} // namespace

QStringList fieldsOf(Role role, std::optional<MessageType> type) {
    using enum MessageType;
    QStringList keys{"type"};
    const auto add = [&](bool wanted, const QStringList& more) {
        if (wanted)
            keys += more;
    };
    const MessageType known = type.value_or(Other);
    const bool numbered = isNumbered(known) || known == Program;
    const bool valued = hasChannel(known) || known == SysEx;
    keys += "port";
    add(!type || hasChannel(known), {"channel"});
    add(numbered, {"number"});
    add(numbered && role == Role::From, {"low", "high"});
    add(known == Program && role != Role::From, {"bank"});
    add(known == Transport, {"action"});
    add(known == SysEx, {"template"});
    add(known == Cc14, {"fine"});
    add(hasHalves(known), {"bits"});
    add(known == Cc, {"relative"});
    add(known == Cc && role != Role::From, {"plain"});
    add(known == Cc && role != Role::From, {"max_step"});
    add(valued, {"min", "max"});
    add(valued && role != Role::From, {"invert", "curve"});
    add(role == Role::To && (!type || isNumbered(known)), {"transpose"});
    return keys;
}

MessageSpec readMessageSpec(Fields fields, Role role, const MessageSpec& from) {
    MessageSpec spec{fields.word("type", typeWords(role != Role::From))};
    if (role == Role::Send && !spec.type)
        throw fields.mistake("type", Text::tr("is missing."));
    if (role == Role::To && spec.type &&
        from.type.value_or(MessageType::Other) > MessageType::SysEx)
        throw fields.mistake("type", Text::tr("needs a \"from.type\" that has a value."));
    const std::optional<MessageType> type = spec.type ? spec.type : from.type;
    const QStringList used = fieldsOf(role, type);
    readIdentity(fields, used, type.value_or(MessageType::Other), spec);
    readShape(fields, used, type.value_or(MessageType::Other), from, spec);
    if (role != Role::From)
        requireWhole(fields, spec, from);
    spec.unknown = fields.rest();
    return spec;
}

QJsonObject toJson(const MessageSpec& spec) {
    QJsonObject json = spec.unknown;
    const auto setWord = [&](const char* key, const auto& value, const auto& words) {
        if (value)
            json.insert(key, wordFor(words, *value).inFile);
    };
    const auto setIf = [&](bool wanted, const char* key, const QJsonValue& value) {
        if (wanted)
            json.insert(key, value);
    };
    setWord("type", spec.type, typeWords(false));
    setWord("action", spec.action, actionWords());
    setWord("relative", spec.encoding, encodingWords());
    for (const auto& [key, value] : {std::pair("number", spec.number),
                                     {"low", spec.low},
                                     {"high", spec.high},
                                     {"bank", spec.bank},
                                     {"min", spec.min},
                                     {"max", spec.max}})
        setIf(value.has_value(), key, value.value_or(Value14()).value());
    setIf(!spec.port.isEmpty(), "port", spec.port);
    setIf(spec.channel.has_value(), "channel", spec.channel.value_or(Channel()).number());
    setIf(!spec.sysex.isEmpty(), "template", spec.sysex.text());
    setIf(spec.bits.has_value(), "bits", static_cast<int>(spec.bits.value_or(Bits::Seven)));
    setIf(spec.fine.has_value(), "fine", spec.fine.value_or(Controller()).value());
    setIf(spec.plain, "plain", true);
    setIf(spec.invert, "invert", true);
    setIf(spec.curve != Curve::Linear, "curve", wordFor(curveWords(), spec.curve).inFile);
    setIf(spec.transpose != 0, "transpose", spec.transpose);
    setIf(spec.maxStep != MessageSpec::kUsualMaxStep, "max_step", spec.maxStep);
    return json;
}

} // namespace fivepin::mapping

#include "signal_json.h"

namespace fivepin::mapping {
namespace {

void readIdentity(Fields& fields, const QStringList& used, SignalType type, Signal& signal) {
    const Range numbers{Level(0), Level(highestNumber(type))};
    if (used.contains("port"))
        signal.port = fields.text("port");
    if (used.contains("channel")) {
        if (const auto number = fields.number("channel", 1, kChannelCount))
            signal.channel = Channel::fromNumber(*number);
    }
    if (used.contains("number"))
        signal.number = fields.level("number", numbers, isKeyed(type));
    if (used.contains("low")) {
        signal.low = fields.level("low", numbers, isKeyed(type));
        signal.high =
            fields.level("high", {signal.low.value_or(numbers.low), numbers.high}, isKeyed(type));
    }
    if (used.contains("bank"))
        signal.bank = fields.level("bank", {Level(0), Level(16383)});
    if (used.contains("action"))
        signal.action = fields.word("action", actionWords());
    if (!used.contains("template"))
        return;
    const QString text = fields.text("template", 8 * SysExTemplate::kMostBytes);
    try {
        signal.sysex = text.isEmpty() ? SysExTemplate() : SysExTemplate::parse(text);
    } catch (const Error& error) {
        throw fields.mistake("template", Text::tr("is wrong. %1").arg(error.text()));
    }
}

void readShape(Fields& fields, const QStringList& used, SignalType type, const Signal& from,
               Signal& signal) {
    if (used.contains("bits"))
        signal.bits = fields.word("bits", bitsWords());
    if (used.contains("relative"))
        signal.encoding = fields.word("relative", encodingWords());
    if (used.contains("min")) {
        Range full = fullRange(type, signal.bits ? signal.bits : from.bits, signal.sysex);
        full.low = Level(type == SignalType::Note ? 1 : 0);
        signal.min = fields.level("min", full);
        signal.max = fields.level("max", {signal.min.value_or(full.low), full.high});
    }
    if (used.contains("curve")) {
        signal.invert = fields.flag("invert");
        signal.curve = fields.word("curve", curveWords()).value_or(Curve::Linear);
    }
    if (used.contains("transpose"))
        signal.transpose = fields.number("transpose", -127, 127).value_or(0);
    if (used.contains("max_step"))
        signal.maxStep =
            fields.number("max_step", 1, kMaxRelativeSteps).value_or(Signal::kUsualMaxStep);
}

/// What is sent must have all that the message it comes from cannot give it.
void requireWhole(const Fields& fields, const Signal& signal, const Signal& from) {
    const auto require = [&](bool given, const char* key) {
        if (!given)
            throw fields.mistake(key, Text::tr("is missing."));
    };
    const SignalType source = from.type.value_or(SignalType::Other);
    if (const SignalType type = signal.type.value_or(SignalType::Other); isNumbered(type)) {
        const bool canKeep =
            (isNumbered(source) || source == SignalType::Program) &&
            from.number.value_or(Value14()).value() + signal.transpose <= highestNumber(type);
        require(signal.number || canKeep, "number");
    }
    if (signal.type == SignalType::Transport)
        require(signal.action || source == SignalType::Transport, "action");
    if (signal.type == SignalType::SysEx)
        require(!signal.sysex.isEmpty(), "template");
}

} // namespace

QStringList fieldsOf(Role role, std::optional<SignalType> type) {
    using enum SignalType;
    QStringList keys{"type"};
    const auto add = [&](bool wanted, const QStringList& more) {
        if (wanted)
            keys += more;
    };
    const SignalType known = type.value_or(Other);
    const bool numbered = isNumbered(known) || known == Program;
    const bool valued = hasChannel(known) || known == SysEx;
    add(role != Role::Send, {"port"});
    add(!type || hasChannel(known), {"channel"});
    add(numbered, {"number"});
    add(numbered && role == Role::From, {"low", "high"});
    add(known == Program && role != Role::From, {"bank"});
    add(known == Transport, {"action"});
    add(known == SysEx, {"template"});
    add(isParameter(known), {"bits"});
    add(known == Cc, {"relative"});
    add(known == Cc && role != Role::From, {"max_step"});
    add(valued, {"min", "max"});
    add(valued && role != Role::From, {"invert", "curve"});
    add(role == Role::To && (!type || isNumbered(known)), {"transpose"});
    return keys;
}

Signal readSignal(Fields fields, Role role, const Signal& from) {
    Signal signal{fields.word("type", typeWords(role != Role::From))};
    if (role == Role::Send && !signal.type)
        throw fields.mistake("type", Text::tr("is missing."));
    if (role == Role::To && signal.type &&
        from.type.value_or(SignalType::Other) > SignalType::SysEx)
        throw fields.mistake("type", Text::tr("needs a \"from.type\" that has a value."));
    const std::optional<SignalType> type = signal.type ? signal.type : from.type;
    const QStringList used = fieldsOf(role, type);
    readIdentity(fields, used, type.value_or(SignalType::Other), signal);
    readShape(fields, used, type.value_or(SignalType::Other), from, signal);
    if (role != Role::From)
        requireWhole(fields, signal, from);
    signal.unknown = fields.rest();
    return signal;
}

QJsonObject toJson(const Signal& signal) {
    QJsonObject json = signal.unknown;
    const auto setWord = [&](const char* key, const auto& value, const auto& words) {
        if (value)
            json.insert(key, wordFor(words, *value).inFile);
    };
    const auto setIf = [&](bool wanted, const char* key, const QJsonValue& value) {
        if (wanted)
            json.insert(key, value);
    };
    setWord("type", signal.type, typeWords(false));
    setWord("action", signal.action, actionWords());
    setWord("relative", signal.encoding, encodingWords());
    for (const auto& [key, value] : {std::pair("number", signal.number),
                                     {"low", signal.low},
                                     {"high", signal.high},
                                     {"bank", signal.bank},
                                     {"min", signal.min},
                                     {"max", signal.max}})
        setIf(value.has_value(), key, value.value_or(Value14()).value());
    setIf(!signal.port.isEmpty(), "port", signal.port);
    setIf(signal.channel.has_value(), "channel", signal.channel.value_or(Channel()).number());
    setIf(!signal.sysex.isEmpty(), "template", signal.sysex.text());
    setIf(signal.bits.has_value(), "bits", static_cast<int>(signal.bits.value_or(Bits::Seven)));
    setIf(signal.invert, "invert", true);
    setIf(signal.curve != Curve::Linear, "curve", wordFor(curveWords(), signal.curve).inFile);
    setIf(signal.transpose != 0, "transpose", signal.transpose);
    setIf(signal.maxStep != Signal::kUsualMaxStep, "max_step", signal.maxStep);
    return json;
}

} // namespace fivepin::mapping

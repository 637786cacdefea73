#include "wording.h"

#include "midi/text.h"

namespace fivepin::mapping {
namespace {

QString numberText(SignalType type, Value14 number, midi::MiddleC middleC) {
    return isKeyed(type) ? midi::noteName(Note(number.value()), middleC)
                         : QString::number(number.value());
}

QStringList shapeOf(const Signal& signal, SignalType type) {
    QStringList parts;
    if (signal.transpose != 0)
        parts += Text::tr("transposed %1").arg(QString::asprintf("%+d", signal.transpose));
    if (signal.min || signal.max) {
        const Range full = fullRange(type, signal.bits, signal.sysex);
        parts += (type == SignalType::Note ? Text::tr("velocity %1 to %2") : Text::tr("%1 to %2"))
                     .arg(signal.min.value_or(Level(type == SignalType::Note ? 1 : 0)).value())
                     .arg(signal.max.value_or(full.high).value());
    }
    if (signal.invert)
        parts += Text::tr("inverted");
    if (signal.curve != Curve::Linear)
        parts += Text::tr("%1 curve").arg(wordFor(curveWords(), signal.curve).forPeople.toLower());
    return parts;
}

} // namespace

Words<ControlKind> kindWords() {
    using enum ControlKind;
    return {{Fader, "fader", Text::tr("Fader")},       {Knob, "knob", Text::tr("Knob")},
            {Encoder, "encoder", Text::tr("Encoder")}, {Button, "button", Text::tr("Button")},
            {Toggle, "toggle", Text::tr("Toggle")},    {Pad, "pad", Text::tr("Pad")},
            {XyPad, "xy", Text::tr("XY pad")}};
}

Words<SignalType> typeWords(bool onlySent) {
    using enum SignalType;
    Words<SignalType> words{{Note, "note", Text::tr("Note")},
                            {Cc, "cc", Text::tr("CC")},
                            {Cc14, "cc14", Text::tr("14-bit CC")},
                            {Rpn, "rpn", Text::tr("RPN")},
                            {Nrpn, "nrpn", Text::tr("NRPN")},
                            {Program, "program", Text::tr("Program")},
                            {PitchBend, "pitch_bend", Text::tr("Pitch bend")},
                            {ChannelPressure, "channel_pressure", Text::tr("Channel pressure")},
                            {KeyPressure, "key_pressure", Text::tr("Key pressure")},
                            {Transport, "transport", Text::tr("Transport")},
                            {SysEx, "sysex", Text::tr("SysEx")}};
    if (!onlySent)
        words.insert(words.end(), {{Clock, "clock", Text::tr("Clock")},
                                   {ActiveSensing, "active_sensing", Text::tr("Active sensing")},
                                   {TimeCode, "time_code", Text::tr("Time code")}});
    return words;
}

Words<Action> actionWords() {
    using enum Action;
    return {{Start, "start", Text::tr("Start")},
            {Continue, "continue", Text::tr("Continue")},
            {Stop, "stop", Text::tr("Stop")},
            {MmcPlay, "mmc_play", Text::tr("MMC Play")},
            {MmcStop, "mmc_stop", Text::tr("MMC Stop")},
            {MmcPause, "mmc_pause", Text::tr("MMC Pause")},
            {MmcRecord, "mmc_record", Text::tr("MMC Record")},
            {MmcRewind, "mmc_rewind", Text::tr("MMC Rewind")},
            {MmcForward, "mmc_forward", Text::tr("MMC Forward")}};
}

Words<Encoding> encodingWords() {
    return {{std::nullopt, "absolute", Text::tr("Absolute")},
            {Relative::TwosComplement, "twos_complement", Text::tr("Two's complement")},
            {Relative::SignMagnitude, "sign_magnitude", Text::tr("Sign and magnitude")},
            {Relative::BinaryOffset, "binary_offset", Text::tr("Binary offset")}};
}

Words<Bits> bitsWords() {
    return {{Bits::Fourteen, "14", Text::tr("14 bits")}, {Bits::Seven, "7", Text::tr("7 bits")}};
}

Words<Curve> curveWords() {
    return {{Curve::Linear, "linear", Text::tr("Linear")},
            {Curve::Soft, "soft", Text::tr("Soft")},
            {Curve::Hard, "hard", Text::tr("Hard")}};
}

Words<link::Board> boardWords() {
    return {{link::Board::Uno, "uno", Text::tr("Uno or Nano")},
            {link::Board::Mega, "mega", Text::tr("Mega 2560")},
            {link::Board::Leonardo, "leonardo", Text::tr("Leonardo or Micro")}};
}

Words<std::uint8_t> pulseWords() {
    return {{4, "4", Text::tr("4 a detent")},
            {2, "2", Text::tr("2 a detent")},
            {1, "1", Text::tr("1 a detent")}};
}

Words<std::uint32_t> colourWords() {
    return {{0xff8071, "red", Text::tr("Red")},       {0xffa94d, "orange", Text::tr("Orange")},
            {0xffe066, "yellow", Text::tr("Yellow")}, {0x69db7c, "green", Text::tr("Green")},
            {0x38d9c3, "teal", Text::tr("Teal")},     {0x4cc2ff, "blue", Text::tr("Blue")},
            {0xb197fc, "violet", Text::tr("Violet")}, {0xf783ac, "pink", Text::tr("Pink")},
            {0xb8c0cc, "grey", Text::tr("Grey")}};
}

QString shortName(const Signal& signal, midi::MiddleC middleC) {
    if (!signal.type)
        return Text::tr("Everything");
    if (signal.action)
        return wordFor(actionWords(), *signal.action).forPeople;
    const SignalType type = *signal.type;
    QString name = wordFor(typeWords(false), type).forPeople;
    if (signal.number)
        return name + u' ' + numberText(type, *signal.number, middleC);
    if (!signal.low && !signal.high)
        return name;
    return Text::tr("%1 %2 to %3")
        .arg(name, numberText(type, signal.low.value_or(Value14()), middleC),
             numberText(type, signal.high.value_or(Value14(highestNumber(type))), middleC));
}

QString titleOf(const Control& control, midi::MiddleC middleC) {
    return control.label.isEmpty() ? shortName(control.axes.front().send, middleC)
                                   : printable(control.label);
}

QString describe(const Signal& signal, midi::MiddleC middleC, std::optional<SignalType> usual) {
    QStringList parts;
    Signal typed = signal;
    typed.type = signal.type ? signal.type : usual;
    if (signal.type || signal.number || signal.action)
        parts += shortName(typed, middleC);
    if (!signal.sysex.isEmpty())
        parts = QStringList(signal.sysex.text());
    if (signal.bank)
        parts += Text::tr("bank %1").arg(signal.bank->value());
    if (signal.channel)
        parts += Text::tr("channel %1").arg(signal.channel->number());
    if (signal.bits)
        parts += wordFor(bitsWords(), *signal.bits).forPeople;
    if (signal.encoding)
        parts += wordFor(encodingWords(), *signal.encoding).forPeople.toLower();
    parts += shapeOf(signal, typed.type.value_or(SignalType::Cc));
    if (!signal.port.isEmpty())
        parts += Text::tr("port %1").arg(printable(signal.port));
    return parts.join(", ");
}

QString describeEffect(const Rule& rule, midi::MiddleC middleC) {
    if (rule.drop)
        return Text::tr("Dropped");
    QStringList parts(describe(rule.to, middleC, rule.from.type));
    if (parts.front().isEmpty())
        parts.front() = Text::tr("Unchanged");
    if (rule.toggle)
        parts += Text::tr("as a toggle");
    if (rule.pickup)
        parts += Text::tr("with pickup");
    QString text = parts.join(", ");
    return text.replace(0, 1, text.front().toUpper());
}

} // namespace fivepin::mapping

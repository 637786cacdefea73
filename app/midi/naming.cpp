#include "naming.h"

#include "text.h"
#include "value_text.h"

namespace fivepin::midi {
namespace {

QString numbered(const QString& name, const QString& number) {
    return name.isEmpty() ? number : name + QLatin1String(" (") + number + u')';
}

QString zoneText(Channel channel, Value7 count) {
    const int members = std::min<int>(count.value(), kChannelCount - 1);
    const bool lower = channel.number() == 1;
    if (!lower && channel.number() != kChannelCount)
        return Text::tr("%1, but zones are set on channel 1 or 16").arg(count.value());
    if (members == 0)
        return lower ? Text::tr("lower zone off") : Text::tr("upper zone off");
    return lower ? Text::tr("lower zone, channels 2 to %1").arg(1 + members)
                 : Text::tr("upper zone, channels %1 to 15").arg(kChannelCount - members);
}

/// Empty for one that has no unit.
QString registeredValueText(const Parameter& parameter, Channel channel) {
    const Value7 coarse = msb(parameter.value);
    const int fine = lsb(parameter.value).value();
    switch (parameter.number.value()) {
    case rpn::kBendRange.value():
        return Text::tr("%1 semitones").arg(coarse.value() + fine / 100.0);
    case rpn::kFineTuning.value(): return fineTuningText(parameter.value);
    case rpn::kCoarseTuning.value(): return coarseTuningText(coarse);
    case rpn::kModulationRange.value():
        return Text::tr("%1 semitones").arg(coarse.value() + fine / 128.0, 0, 'f', 2);
    case rpn::kMpeZone.value(): return zoneText(channel, coarse);
    default: return {};
    }
}

} // namespace

QString Notation::number(int value) const {
    if (!hex)
        return QString::number(value);
    return QString::number(value, 16).toUpper().rightJustified(value > 0xFF ? 4 : 2, u'0') + u'h';
}

QString Notation::programNumber(Program program) const {
    return number(program.value() + (programsFromOne ? 1 : 0));
}

QString Naming::note(Note note, const Sound& sound) const {
    QString key = instrument != nullptr ? instrument->keyName(sound, note) : QString();
    if (key.isEmpty() && sound.drums)
        key = drumName(note);
    const QString pitch = noteName(note, notation.middleC);
    return numbered(key.isEmpty() ? pitch : pitch + u' ' + key, notation.number(note.value()));
}

QString Naming::controller(Controller controller) const {
    QString own =
        instrument != nullptr ? instrument->controllers.value(controller.value()) : QString();
    if (!own.isEmpty() && own.section(u'-', 0, 0) == QString::number(controller.value()))
        own = own.section(u'-', 1).trimmed(); // Many files write "7-Volume".
    return numbered(own.isEmpty() ? controllerName(controller) : own,
                    notation.number(controller.value()));
}

QString Naming::program(const Sound& sound) const {
    const QString number = notation.programNumber(sound.program);
    QString text;
    // General MIDI's names would be wrong, and so would a melodic instrument's for drums.
    if (instrument != nullptr && !instrument->programs.isEmpty() &&
        (!sound.drums || instrument->keysOf(sound) != nullptr))
        text = numbered(instrument->programName(sound), number);
    else if (sound.drums)
        text = numbered(drumKitName(sound.program), number);
    else
        text = numbered(programName(sound.program), number) + ", " + familyName(sound.program);
    if (!sound.hasBank)
        return text;
    return Text::tr("%1, bank %2 (%3:%4)")
        .arg(text, notation.number(sound.bank.value()), notation.number(msb(sound.bank).value()),
             notation.number(lsb(sound.bank).value()));
}

QString Naming::parameter(const Parameter& parameter, Channel channel) const {
    if (parameter.number == Parameter::kNull)
        return Text::tr("null");
    const int number = parameter.number.value();
    QString name;
    if (instrument != nullptr)
        name = (parameter.registered ? instrument->rpns : instrument->nrpns).value(number);
    if (name.isEmpty() && parameter.registered)
        name = registeredParameterName(parameter.number);
    QString text = numbered(name, notation.number(number));

    switch (parameter.action) {
    case Parameter::Action::Select: return Text::tr("%1 selected").arg(text);
    case Parameter::Action::Increment: text = Text::tr("%1 increment").arg(text); break;
    case Parameter::Action::Decrement: text = Text::tr("%1 decrement").arg(text); break;
    case Parameter::Action::Set: break;
    }
    if (!parameter.hasValue)
        return text;
    QString value = parameter.registered ? registeredValueText(parameter, channel) : QString();
    if (value.isEmpty() && parameter.hasFine)
        value = Text::tr("%1, 14-bit").arg(notation.number(parameter.value.value()));
    else if (value.isEmpty())
        value = notation.number(msb(parameter.value).value());
    return text + " = " + value;
}

} // namespace fivepin::midi

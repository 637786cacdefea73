#include "naming.h"

#include "drum_names.h"
#include "text.h"
#include "value_text.h"
#include <functional>

namespace fivepin::midi {
namespace {

/// The names of the numbers 0 to 127, looked up once.
class NameTable {
public:
    explicit NameTable(const std::function<QString(int)>& nameOf) {
        for (int number = 0; number < 128; ++number)
            names_.emplace_back(nameOf(number));
        names_.emplace_back(QString());
    }
    const Phrase& operator[](std::size_t number) const {
        return names_[std::min(number, names_.size() - 1)];
    }

private:
    std::vector<Phrase> names_; ///< The last is empty, for all higher numbers.
};

/// Follows what was written from `start` on with "(7)". After no name, the number stands alone.
void addNumberToName(Utf8Text& out, qsizetype start, const Notation& notation, int number) {
    if (out.size() == start)
        return notation.writeNumber(out, number);
    notation.writeNumber(out << " (", number);
    out << ')';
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

std::optional<ParameterReading> Naming::read(const Event& event) const {
    return device != nullptr ? device->read(event) : std::nullopt;
}

QString Naming::labelOf(Label::Kind kind, Channel channel, int number) const {
    return labels != nullptr ? labels->find(direction, kind, channel, Value14(number)) : QString();
}

QString Naming::note(Channel channel, Note note, const Sound& sound) const {
    return writtenBy([&](Utf8Text& out) { writeNote(out, channel, note, sound); });
}

QString Naming::controller(Channel channel, Controller controller) const {
    return writtenBy([&](Utf8Text& out) { writeController(out, channel, controller); });
}

QString Naming::program(Channel channel, const Sound& sound) const {
    return writtenBy([&](Utf8Text& out) { writeProgram(out, channel, sound); });
}

QString Naming::parameter(const Parameter& parameter, Channel channel) const {
    return writtenBy([&](Utf8Text& out) { writeParameter(out, parameter, channel); });
}

void Naming::writeNote(Utf8Text& out, Channel channel, Note note, const Sound& sound) const {
    static const NameTable fromC3([](int number) { return noteName(Note(number), MiddleC::C3); });
    static const NameTable fromC4([](int number) { return noteName(Note(number), MiddleC::C4); });
    static const NameTable usual([](int number) {
        return QStringLiteral("%1 (%2)").arg(noteName(Note(number), MiddleC::C4)).arg(number);
    });
    if (!hasOwnNames() && !sound.drums && !notation.hex && notation.middleC == MiddleC::C4) {
        out << usual[note.value()];
        return;
    }
    const qsizetype start = out.size();
    out << (notation.middleC == MiddleC::C3 ? fromC3 : fromC4)[note.value()];
    QString own = device != nullptr ? device->keyName(channel, note, sound) : QString();
    if (own.isEmpty())
        own = labelOf(Label::Kind::Note, channel, note.value());
    if (!own.isEmpty())
        out << ' ' << own;
    else if (const auto drum = sound.drums ? drumName(note, sound) : ""; !drum.empty())
        out << ' ' << drum;
    addNumberToName(out, start, notation, note.value());
}

void Naming::writeController(Utf8Text& out, Channel channel, Controller controller) const {
    static const NameTable usual([](int number) { return controllerName(Controller(number)); });
    const DeviceParameter* known = device != nullptr ? device->find(controller) : nullptr;
    const QString own = known != nullptr
                            ? known->name
                            : labelOf(Label::Kind::Controller, channel, controller.value());
    const qsizetype start = out.size();
    own.isEmpty() ? out << usual[controller.value()] : out << own;
    addNumberToName(out, start, notation, controller.value());
}

void Naming::writeProgram(Utf8Text& out, Channel channel, const Sound& sound) const {
    static const NameTable names([](int number) { return programName(Program(number)); });
    static const NameTable families([](int number) { return familyName(Program(number)); });
    static const Phrase withBank(Text::tr("%1, bank %2 (%3:%4)"));
    const auto name = [&] {
        const qsizetype start = out.size();
        // General MIDI's names would be wrong, and so would a melodic instrument's for drums.
        const bool isOwn = device != nullptr && device->replacesProgramNames(channel, sound);
        if (isOwn)
            out << device->patchName(channel, sound);
        else if (sound.drums)
            out << drumKitName(sound);
        else
            out << names[sound.program.value()];
        addNumberToName(out, start, notation,
                        sound.program.value() + (notation.programsFromOne ? 1 : 0));
        if (!isOwn && !sound.drums)
            out << ", " << families[sound.program.value()];
    };
    if (!sound.hasBank)
        return name();
    const auto number = [&](int value) { return [&, value] { notation.writeNumber(out, value); }; };
    out.fill(withBank, name, number(sound.bank.value()), number(msb(sound.bank).value()),
             number(lsb(sound.bank).value()));
}

void Naming::writeParameterName(Utf8Text& out, Channel channel, const Parameter& parameter) const {
    static const NameTable usual(
        [](int number) { return registeredParameterName(Value14(number)); });
    const int number = parameter.number.value();
    const qsizetype start = out.size();
    if (const DeviceParameter* known = device != nullptr ? device->find(parameter) : nullptr)
        out << known->name;
    else
        out << labelOf(parameter.registered ? Label::Kind::Rpn : Label::Kind::Nrpn, channel,
                       number);
    if (out.size() == start && parameter.registered)
        out << usual[number];
    addNumberToName(out, start, notation, number);
}

void Naming::writeParameter(Utf8Text& out, const Parameter& parameter, Channel channel) const {
    static const Phrase null(Text::tr("null"));
    static const Phrase wide(Text::tr("%1, 14-bit"));
    static const std::array byAction{Phrase(Text::tr("%1 selected")), Phrase("%1"),
                                     Phrase(Text::tr("%1 increment")),
                                     Phrase(Text::tr("%1 decrement"))};
    if (parameter.number == Parameter::kNull) {
        out << null;
        return;
    }
    out.fill(byAction.at(static_cast<std::size_t>(parameter.action)),
             [&] { writeParameterName(out, channel, parameter); });
    if (parameter.action == Parameter::Action::Select || !parameter.hasValue)
        return;
    out << " = ";
    const QString withUnit =
        parameter.registered ? registeredValueText(parameter, channel) : QString();
    if (!withUnit.isEmpty())
        out << withUnit;
    else if (parameter.hasFine)
        out.fill(wide, [&] { notation.writeNumber(out, parameter.value.value()); });
    else
        notation.writeNumber(out, msb(parameter.value).value());
}

} // namespace fivepin::midi

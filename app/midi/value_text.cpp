#include "value_text.h"

#include "text.h"

#include <array>

namespace fivepin::midi {

QString offsetText(Value14 value) {
    return writtenBy([&](Utf8Text& out) { writeOffset(out, value); });
}

void writeOffset(Utf8Text& out, Value14 value) {
    static const Phrase centre(Text::tr("0 (centre)"));
    const int offset = value.value() - kBendCentre.value();
    offset == 0 ? out << centre : out << (offset > 0 ? '+' : '-') << std::abs(offset);
}

QString bendText(Value14 bend, BendRange range) {
    return writtenBy([&](Utf8Text& out) { writeBend(out, bend, range); });
}

void writeBend(Utf8Text& out, Value14 bend, BendRange range) {
    static const Phrase form(Text::tr("%1 semitones"));
    const double semitones = range.semitonesAt(bend);
    out.fill(form, [&] {
        bend == kBendCentre ? out << '0'
                            : (out << (semitones < 0 ? '-' : '+')).addFixed(std::abs(semitones), 2);
    });
}

QString fineTuningText(Value14 value) {
    const double cents = 100.0 * (value.value() - kBendCentre.value()) / kBendCentre.value();
    return Text::tr("%1 cents").arg(QString::asprintf("%+.1f", cents));
}

QString coarseTuningText(Value7 value) {
    return Text::tr("%1 semitones").arg(QString::asprintf("%+d", value.value() - 64));
}

QString timeCodeDigits(TimeCode time) {
    return QString::asprintf("%02d:%02d:%02d:%02d", time.hours, time.minutes, time.seconds,
                             time.frames);
}

double framesPerSecond(TimeCode::Rate rate) {
    return std::array{24.0, 25.0, 29.97, 30.0}.at(static_cast<std::size_t>(rate));
}

QString timeCodeText(TimeCode time) {
    return (time.rate == TimeCode::Rate::Fps30Drop ? Text::tr("%1 at %2 fps, drop frame")
                                                   : Text::tr("%1 at %2 fps"))
        .arg(timeCodeDigits(time))
        .arg(framesPerSecond(time.rate));
}

QString clockText(ClockReading reading) {
    return writtenBy([&](Utf8Text& out) { writeClock(out, reading); });
}

void writeClock(Utf8Text& out, ClockReading reading) {
    static const Phrase form(Text::tr("%1 BPM, jitter %2 ms"));
    out.fill(
        form, [&] { out.addFixed(reading.bpm(), 1); },
        [&] { out.addFixed(reading.jitterMs(), 1); });
}

QString songPositionText(Value14 sixteenths) {
    const int position = sixteenths.value();
    return Text::tr("%1 sixteenths, bar %2 beat %3 in 4/4")
        .arg(position)
        .arg(position / 16 + 1)
        .arg(position % 16 / 4 + 1);
}

QString roleText(MpeRole role) {
    switch (role) {
    case MpeRole::LowerManager: return Text::tr("MPE lower zone, manager");
    case MpeRole::LowerMember: return Text::tr("MPE lower zone, member");
    case MpeRole::UpperManager: return Text::tr("MPE upper zone, manager");
    case MpeRole::UpperMember: return Text::tr("MPE upper zone, member");
    default: return {};
    }
}

} // namespace fivepin::midi

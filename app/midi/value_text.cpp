#include "value_text.h"

#include "text.h"

#include <array>

namespace fivepin::midi {

QString offsetText(Value14 value) {
    const int offset = value.value() - kBendCentre.value();
    return offset == 0 ? Text::tr("0 (centre)") : QString::asprintf("%+d", offset);
}

QString bendText(Value14 bend, BendRange range) {
    return Text::tr("%1 semitones")
        .arg(bend == kBendCentre ? "0" : QString::asprintf("%+.2f", range.semitonesAt(bend)));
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
    return Text::tr("%1 BPM, jitter %2 ms")
        .arg(reading.bpm(), 0, 'f', 1)
        .arg(reading.jitterMs(), 0, 'f', 1);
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

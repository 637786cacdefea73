#include "describe.h"

#include "debug_text.h"
#include "hex.h"
#include "names.h"
#include "text.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

QString titleOf(Message message) {
    switch (message.type()) {
    case Type::NoteOff: return Text::tr("Note Off");
    case Type::NoteOn: return Text::tr("Note On");
    case Type::PolyPressure: return Text::tr("Key Pressure");
    case Type::ControlChange:
        return message.isChannelMode() ? Text::tr("Channel Mode") : Text::tr("Control");
    case Type::ProgramChange: return Text::tr("Program");
    case Type::ChannelPressure: return Text::tr("Channel Pressure");
    case Type::PitchBend: return Text::tr("Pitch Bend");
    case Type::TimeCode: return Text::tr("Time Code");
    case Type::SongPosition: return Text::tr("Song Position");
    case Type::SongSelect: return Text::tr("Song Select");
    case Type::TuneRequest: return Text::tr("Tune Request");
    case Type::Clock: return Text::tr("Clock");
    case Type::Start: return Text::tr("Start");
    case Type::Continue: return Text::tr("Continue");
    case Type::Stop: return Text::tr("Stop");
    case Type::ActiveSensing: return Text::tr("Active Sensing");
    case Type::Reset: return Text::tr("System Reset");
    }
    return {};
}

QString noteText(Message message) {
    const QString drum = message.channel() == kDrumChannel ? drumName(message.note()) : QString();
    const QString name = noteName(message.note()) + (drum.isEmpty() ? drum : u' ' + drum);
    return QStringLiteral("%1 (%2)").arg(name).arg(message.note().value());
}

QString controlText(Message message) {
    const int number = message.controller().value();
    const int value = message.value().value();
    QString name = QStringLiteral("%1 (%2)").arg(controllerName(message.controller())).arg(number);
    if (message.isChannelMode() && value == 0 &&
        number != static_cast<int>(ChannelMode::LocalControl))
        return name;
    return QStringLiteral("%1 = %2").arg(name).arg(value);
}

QString programText(Message message) {
    const int number = message.program().value() + 1;
    if (message.channel() == kDrumChannel)
        return Text::tr("Drum kit (%1)").arg(number);
    return QStringLiteral("%1 (%2)").arg(programName(message.program())).arg(number);
}

QString detailOf(Message message) {
    const int value = message.value().value();
    switch (message.type()) {
    case Type::NoteOn:
        if (message.endsNote())
            return Text::tr("%1 velocity 0, a note off").arg(noteText(message));
        [[fallthrough]];
    case Type::NoteOff: return Text::tr("%1 velocity %2").arg(noteText(message)).arg(value);
    case Type::PolyPressure: return Text::tr("%1 pressure %2").arg(noteText(message)).arg(value);
    case Type::ControlChange: return controlText(message);
    case Type::ProgramChange: return programText(message);
    case Type::ChannelPressure:
    case Type::SongSelect: return QString::number(value);
    case Type::PitchBend: {
        const int bend = message.value14().value() - kBendCentre.value();
        return bend == 0 ? Text::tr("0 (centre)") : QString::asprintf("%+d", bend);
    }
    case Type::TimeCode: return Text::tr("piece %1 = %2").arg(value >> 4).arg(value & 0x0F);
    case Type::SongPosition: return Text::tr("%1 sixteenths").arg(message.value14().value());
    default: return {};
    }
}

QString strayText(const QByteArray& bytes) {
    QString text = Text::tr("%1 with no status byte").arg(byteCount(bytes.size()));
    const auto isText = [](char c) { return (c >= ' ' && c <= '~') || c == '\r' || c == '\n'; };
    if (bytes.size() < 4 || !std::ranges::all_of(bytes, isText))
        return text;
    return Text::tr("%1, like the text \"%2\"").arg(text, QString::fromLatin1(bytes.simplified()));
}

QString cutShortText(Bytes bytes) {
    const std::array<std::uint8_t, 3> whole{bytes.empty() ? std::uint8_t{0} : bytes[0], 0, 0};
    Message message;
    if (!Message::fromBytes(whole.data(), 1 + dataLength(whole[0]), message))
        return Text::tr("a message under running status was cut short");
    return Text::tr("%1 was cut short").arg(titleOf(message));
}

} // namespace

QString titleOf(const Event& event) {
    switch (event.kind) {
    case EventKind::Message: return titleOf(event.message);
    case EventKind::SysEx:
    case EventKind::UnterminatedSysEx: return Text::tr("SysEx");
    case EventKind::DebugText: return Text::tr("Debug");
    case EventKind::Lost: return Text::tr("Lost");
    default: return Text::tr("Fault");
    }
}

QString detailOf(const Event& event) {
    switch (event.kind) {
    case EventKind::Message: return detailOf(event.message);
    case EventKind::SysEx: return byteCount(event.data.size());
    case EventKind::UnterminatedSysEx:
        return Text::tr("%1, unterminated: no F7 ended it").arg(byteCount(event.data.size()));
    case EventKind::StrayData: return strayText(event.data);
    case EventKind::StraySysExEnd: return Text::tr("F7 with no SysEx to end");
    case EventKind::UndefinedStatus:
        return Text::tr("%1 is not a defined status byte").arg(toHex(event.bytes()));
    case EventKind::CutShort: return cutShortText(event.bytes());
    case EventKind::OversizedSysEx:
        return Text::tr("%1 of a SysEx above the limit of %2 MiB")
            .arg(byteCount(event.data.size()))
            .arg(kMaxSysExBytes >> 20);
    case EventKind::DebugText:
        return printable(QString::fromUtf8(event.data.mid(DebugTextFilter::kHeaderSize)).trimmed());
    case EventKind::Lost: return printable(QString::fromUtf8(event.data));
    }
    return {};
}

QString textOf(const Event& event) {
    const QString detail = detailOf(event);
    if (detail.isEmpty())
        return titleOf(event);
    return titleOf(event) + (event.isComplete() ? " " : ": ") + detail;
}

QString faultText(const Event& fault) {
    return Text::tr("%1 (%2)").arg(toShortHex(fault.bytes(), 12), detailOf(fault));
}

QString secondsText(Timestamp time) {
    return QString::number(std::chrono::duration<double>(time).count(), 'f', 4);
}

} // namespace fivepin::midi

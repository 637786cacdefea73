#include "json_line.h"

#include "describe.h"
#include "hex.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace fivepin::midi {
namespace {

QJsonObject fieldsOf(Message message) {
    const int note = message.note().value();
    const int value = message.value().value();
    const int wide = message.value14().value();
    switch (message.type()) {
    case Type::NoteOff: return {{"type", "note_off"}, {"note", note}, {"velocity", value}};
    case Type::NoteOn: return {{"type", "note_on"}, {"note", note}, {"velocity", value}};
    case Type::PolyPressure: return {{"type", "poly_pressure"}, {"note", note}, {"value", value}};
    case Type::ControlChange:
        return {{"type", "control_change"},
                {"controller", message.controller().value()},
                {"value", value}};
    case Type::ProgramChange: return {{"type", "program_change"}, {"program", value}};
    case Type::ChannelPressure: return {{"type", "channel_pressure"}, {"value", value}};
    case Type::PitchBend:
        return {{"type", "pitch_bend"}, {"value", wide}, {"bend", wide - kBendCentre.value()}};
    case Type::TimeCode:
        return {{"type", "time_code"}, {"piece", value >> 4}, {"value", value & 0x0F}};
    case Type::SongPosition: return {{"type", "song_position"}, {"position", wide}};
    case Type::SongSelect: return {{"type", "song_select"}, {"song", value}};
    case Type::TuneRequest: return {{"type", "tune_request"}};
    case Type::Clock: return {{"type", "clock"}};
    case Type::Start: return {{"type", "start"}};
    case Type::Continue: return {{"type", "continue"}};
    case Type::Stop: return {{"type", "stop"}};
    case Type::ActiveSensing: return {{"type", "active_sensing"}};
    case Type::Reset: return {{"type", "reset"}};
    }
    return {};
}

QJsonObject fieldsOf(const Event& event) {
    const auto fault = [](const char* kind) {
        return QJsonObject{{"type", "fault"}, {"fault", kind}};
    };
    switch (event.kind) {
    case EventKind::Message: return fieldsOf(event.message);
    case EventKind::SysEx:
    case EventKind::UnterminatedSysEx:
        return {{"type", "sysex"},
                {"length", event.data.size()},
                {"terminated", event.kind == EventKind::SysEx}};
    case EventKind::StrayData: return fault("stray_data");
    case EventKind::StraySysExEnd: return fault("stray_sysex_end");
    case EventKind::UndefinedStatus: return fault("undefined_status");
    case EventKind::CutShort: return fault("cut_short");
    case EventKind::OversizedSysEx: return fault("oversized_sysex");
    case EventKind::DebugText: return {{"type", "debug"}, {"message", detailOf(event)}};
    case EventKind::Lost: return fault("lost");
    }
    return {};
}

} // namespace

QByteArray jsonLine(const Event& event, const std::optional<QString>& port) {
    QJsonObject object = fieldsOf(event);
    object.insert(u"time", std::chrono::duration<double>(event.time).count());
    object.insert(u"bytes", toHex(event.bytes()));
    object.insert(u"text", textOf(event));
    if (event.hasChannel())
        object.insert(u"channel", event.message.channel().number());
    if (event.runningStatus)
        object.insert(u"running_status", true);
    if (port) {
        object.insert(u"port", *port);
        object.insert(u"dir", event.direction == Direction::In ? "in" : "out");
    }
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

} // namespace fivepin::midi

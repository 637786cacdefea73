#include "json_line.h"

#include "controllers.h"
#include "describe.h"
#include "hex.h"
#include "smf/meta.h"
#include "sysex/manufacturers.h"
#include "sysex/sysex.h"
#include "value_text.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <cmath>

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
    case EventKind::Meta: return MetaEvent(event).fields();
    case EventKind::PortChange: break; // It is never exported.
    }
    return {};
}

/// Adds the fields that earlier messages make known.
struct ContextFields {
    Message message;
    QJsonObject& object;

    void operator()(std::monostate /*none*/) const {}
    void operator()(Charset /*ofItsText*/) const {}
    void operator()(const Sound& sound) const {
        if (message.type() == Type::ProgramChange && sound.hasBank)
            object.insert(u"bank", sound.bank.value());
        if (sound.role != MpeRole::None) {
            const bool lower =
                sound.role == MpeRole::LowerManager || sound.role == MpeRole::LowerMember;
            object.insert(u"mpe_zone", lower ? "lower" : "upper");
        }
    }
    void operator()(WideValue wide) const {
        object.insert(u"coarse_controller", cc::coarseOf(message.controller()).value());
        object.insert(u"value14", wide.value.value());
    }
    void operator()(const Parameter& parameter) const {
        const auto actions = std::to_array({"select", "set", "increment", "decrement"});
        object.insert(parameter.registered ? u"rpn" : u"nrpn", parameter.number.value());
        object.insert(u"action", parameter.number == Parameter::kNull
                                     ? "null"
                                     : actions.at(static_cast<std::size_t>(parameter.action)));
        if (parameter.hasValue)
            object.insert(u"value14", parameter.value.value());
    }
    void operator()(BendRange range) const {
        object.insert(u"semitones", std::round(range.semitonesAt(message.value14()) * 1e4) / 1e4);
        object.insert(u"bend_range", range.cents / 100.0);
    }
    void operator()(TimeCode time) const {
        object.insert(u"time_code", timeCodeDigits(time));
        object.insert(u"fps", framesPerSecond(time.rate));
    }
    void operator()(ClockReading reading) const {
        object.insert(u"bpm", reading.bpm());
        object.insert(u"jitter_ms", reading.jitterMs());
    }
};

void addSysExFields(Bytes message, QJsonObject& object) {
    const Bytes id = message.empty() ? Bytes() : sysex::manufacturerId(message.subspan(1));
    if (!id.empty())
        object.insert(u"manufacturer_id", toHex(id));
    if (const QString name = sysex::manufacturerName(id); !name.isEmpty())
        object.insert(u"manufacturer", name);
    if (const auto checksum = sysex::rolandChecksum(message))
        object.insert(u"checksum_ok", checksum->isRight());
    if (const auto time = sysex::fullTimeCode(message))
        ContextFields{{}, object}(*time);
}

} // namespace

QString typeNameOf(const Event& event) {
    return fieldsOf(event).value(u"type").toString();
}

QByteArray jsonLine(const Event& event, const std::optional<QString>& port, const Naming& naming,
                    std::optional<TrackPlace> place) {
    QJsonObject object = fieldsOf(event);
    std::visit(ContextFields{event.message, object}, event.context);
    if (event.kind == EventKind::SysEx || event.kind == EventKind::UnterminatedSysEx)
        addSysExFields(event.bytes(), object);
    object.insert(u"time", std::chrono::duration<double>(event.time).count());
    object.insert(u"bytes", toHex(event.bytes()));
    object.insert(u"text", textOf(event, naming));
    if (event.hasChannel())
        object.insert(u"channel", event.message.channel().number());
    if (event.runningStatus)
        object.insert(u"running_status", true);
    if (place) {
        object.insert(u"track", static_cast<int>(place->track) + 1);
        object.insert(u"tick", place->tick);
    }
    if (port) {
        object.insert(u"port", *port);
        object.insert(u"dir", event.direction == Direction::In ? "in" : "out");
    }
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

} // namespace fivepin::midi

#include "json_line.h"

#include "describe.h"
#include "json_writer.h"
#include "smf/meta.h"
#include "sysex/manufacturers.h"
#include "sysex/sysex.h"
#include "value_text.h"

#include <cmath>

namespace fivepin::midi {
namespace {

const char* typeNameOf(Type type) {
    switch (type) {
    case Type::NoteOff: return "note_off";
    case Type::NoteOn: return "note_on";
    case Type::PolyPressure: return "poly_pressure";
    case Type::ControlChange: return "control_change";
    case Type::ProgramChange: return "program_change";
    case Type::ChannelPressure: return "channel_pressure";
    case Type::PitchBend: return "pitch_bend";
    case Type::TimeCode: return "time_code";
    case Type::SongPosition: return "song_position";
    case Type::SongSelect: return "song_select";
    case Type::TuneRequest: return "tune_request";
    case Type::Clock: return "clock";
    case Type::Start: return "start";
    case Type::Continue: return "continue";
    case Type::Stop: return "stop";
    case Type::ActiveSensing: return "active_sensing";
    case Type::Reset: return "reset";
    }
    return "";
}

void addMessageFields(Message message, JsonWriter& json) {
    const int value = message.value().value();
    const int wide = message.value14().value();
    switch (message.type()) {
    case Type::NoteOff:
    case Type::NoteOn: json.add("note", message.note().value()); return json.add("velocity", value);
    case Type::PolyPressure:
        json.add("note", message.note().value());
        return json.add("value", value);
    case Type::ControlChange:
        json.add("controller", message.controller().value());
        return json.add("value", value);
    case Type::ProgramChange: return json.add("program", value);
    case Type::ChannelPressure: return json.add("value", value);
    case Type::PitchBend:
        json.add("bend", wide - kBendCentre.value());
        return json.add("value", wide);
    case Type::TimeCode: json.add("piece", value >> 4); return json.add("value", value & 0x0F);
    case Type::SongPosition: return json.add("position", wide);
    case Type::SongSelect: return json.add("song", value);
    default: return;
    }
}

/// Adds the fields that earlier messages make known.
struct ContextFields {
    Message message;
    JsonWriter& json;

    void operator()(std::monostate /*none*/) const {}
    void operator()(Charset /*ofItsText*/) const {}
    void operator()(const Sound& sound) const {
        if (message.type() == Type::ProgramChange && sound.hasBank)
            json.add("bank", sound.bank.value());
        if (sound.role != MpeRole::None) {
            const bool lower =
                sound.role == MpeRole::LowerManager || sound.role == MpeRole::LowerMember;
            json.add("mpe_zone", lower ? "lower" : "upper");
        }
    }
    void operator()(WideValue wide) const {
        json.add("coarse_controller", wide.pair.coarse.value());
        json.add("value14", wide.value.value());
    }
    void operator()(const Parameter& parameter) const {
        const auto actions = std::to_array({"select", "set", "increment", "decrement"});
        json.add(parameter.registered ? "rpn" : "nrpn", parameter.number.value());
        json.add("action", parameter.number == Parameter::kNull
                               ? "null"
                               : actions.at(static_cast<std::size_t>(parameter.action)));
        if (parameter.hasValue)
            json.add("value14", parameter.value.value());
    }
    void operator()(BendRange range) const {
        json.add("semitones", std::round(range.semitonesAt(message.value14()) * 1e4) / 1e4);
        json.add("bend_range", range.cents / 100.0);
    }
    void operator()(TimeCode time) const {
        json.add("time_code", timeCodeDigits(time));
        json.add("fps", framesPerSecond(time.rate));
    }
    void operator()(ClockReading reading) const {
        json.add("bpm", reading.bpm());
        json.add("jitter_ms", reading.jitterMs());
    }
};

void addSysExFields(const Event& event, JsonWriter& json) {
    const Bytes message = event.bytes();
    json.add("length", qint64{event.data.size()});
    json.add("terminated", event.kind == EventKind::SysEx);
    const Bytes id = message.empty() ? Bytes() : sysex::manufacturerId(message.subspan(1));
    if (!id.empty())
        json.addHex("manufacturer_id", id);
    if (const QString name = sysex::manufacturerName(id); !name.isEmpty())
        json.add("manufacturer", name);
    const sysex::Decoded decoded = sysex::decode(message);
    if (decoded.checksum)
        json.add("checksum_ok", decoded.checksum->isRight());
    for (const sysex::Field& field : decoded.fields)
        json.add(field.key, field.value);
    if (const auto time = sysex::fullTimeCode(message))
        ContextFields{{}, json}(*time);
}

void addOwnFields(const Event& event, JsonWriter& json) {
    switch (event.kind) {
    case EventKind::Message: return addMessageFields(event.message, json);
    case EventKind::SysEx:
    case EventKind::UnterminatedSysEx: return addSysExFields(event, json);
    case EventKind::StrayData: return json.add("fault", "stray_data");
    case EventKind::StraySysExEnd: return json.add("fault", "stray_sysex_end");
    case EventKind::UndefinedStatus: return json.add("fault", "undefined_status");
    case EventKind::CutShort: return json.add("fault", "cut_short");
    case EventKind::OversizedSysEx: return json.add("fault", "oversized_sysex");
    case EventKind::Lost: return json.add("fault", "lost");
    case EventKind::PrintedText:
        json.add("fault", "printed_text");
        return json.add("message", QString::fromUtf8(event.data));
    case EventKind::DebugText: return json.add("message", detailOf(event));
    case EventKind::Meta: return MetaEvent(event).addFields(json);
    case EventKind::PortChange: return; // It is never exported.
    }
}

} // namespace

const char* typeNameOf(const Event& event) {
    switch (event.kind) {
    case EventKind::Message: return typeNameOf(event.message.type());
    case EventKind::SysEx:
    case EventKind::UnterminatedSysEx: return "sysex";
    case EventKind::DebugText: return "debug";
    case EventKind::Meta: return "meta";
    default: return "fault";
    }
}

QByteArray jsonLine(const Event& event, const std::optional<QString>& port, const Naming& naming,
                    std::optional<TrackPlace> place) {
    Utf8Text line;
    writeJsonLine(line, event, port, naming, place);
    return line.toBytes();
}

void writeJsonLine(Utf8Text& out, const Event& event, const std::optional<QString>& port,
                   const Naming& naming, std::optional<TrackPlace> place) {
    JsonWriter json;
    json.addHex("bytes", event.bytes());
    if (event.hasChannel())
        json.add("channel", event.message.channel().number());
    addOwnFields(event, json);
    std::visit(ContextFields{event.message, json}, event.context);
    if (const auto reading = naming.device != nullptr ? naming.read(event) : std::nullopt) {
        json.add("parameter", reading->name);
        json.add("parameter_value", reading->value.number);
        if (!reading->value.label.isEmpty())
            json.add("value_label", reading->value.label);
    }
    if (port) {
        json.add("dir", event.direction == Direction::In ? "in" : "out");
        json.add("port", *port);
    }
    if (event.runningStatus)
        json.add("running_status", true);
    json.addText("text", [&](Utf8Text& text) { writeText(text, event, naming); });
    json.add("time", event.time);
    if (place) {
        json.add("tick", place->tick);
        json.add("track", static_cast<int>(place->track) + 1);
    }
    json.add("type", typeNameOf(event));
    json.writeTo(out);
}

} // namespace fivepin::midi

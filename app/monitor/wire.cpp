#include "wire.h"

#include "midi/sysex/manufacturers.h"
#include "midi/text.h"

namespace fivepin::monitor {
namespace {

QString dataRole(Type type, bool isFirst) {
    switch (type) {
    case Type::NoteOn:
    case Type::NoteOff: return isFirst ? Text::tr("Note") : Text::tr("Velocity");
    case Type::PolyPressure: return isFirst ? Text::tr("Note") : Text::tr("Pressure");
    case Type::ControlChange: return isFirst ? Text::tr("Controller") : Text::tr("Value");
    case Type::ProgramChange: return Text::tr("Program");
    case Type::ChannelPressure: return Text::tr("Pressure");
    case Type::TimeCode: return Text::tr("Piece");
    case Type::SongSelect: return Text::tr("Song");
    default: return isFirst ? Text::tr("Low half") : Text::tr("High half");
    }
}

ByteField fieldAt(const midi::Event& event, std::size_t at, const midi::Notation& notation) {
    const midi::Bytes bytes = event.bytes();
    const std::uint8_t byte = bytes[at];
    if (isChannelStatus(byte))
        return {byte, Text::tr("Status, ch"), QString::number((byte & 0x0F) + 1), 4,
                !event.runningStatus};
    if (isStatusByte(byte)) {
        const QString role = byte == kSysExStart ? Text::tr("SysEx start")
                             : byte == kSysExEnd ? Text::tr("SysEx end")
                                                 : Text::tr("Status");
        return {byte, role, {}, 8, true};
    }
    if (event.is(Type::TimeCode))
        return {byte, dataRole(Type::TimeCode, true), QString::number(byte >> 4), 4, true};
    if (event.is(Type::ProgramChange))
        return {byte, dataRole(Type::ProgramChange, true), notation.programNumber(Program(byte)), 1,
                true};
    if (event.kind == midi::EventKind::Message)
        return {byte, dataRole(event.message.type(), at == 1), notation.number(byte), 1, true};
    if (bytes[0] == kSysExStart && at <= midi::sysex::manufacturerId(bytes.subspan(1)).size())
        return {byte, Text::tr("Maker's ID"), {}, 1, true};
    return {byte, Text::tr("Data"), notation.number(byte), 1, true};
}

} // namespace

std::vector<ByteField> fieldsOf(const midi::Event& event, std::size_t from,
                                const midi::Notation& notation) {
    std::vector<ByteField> fields;
    for (std::size_t at = from; at < std::min(from + 3, event.bytes().size()); ++at)
        fields.push_back(fieldAt(event, at, notation));
    return fields;
}

} // namespace fivepin::monitor

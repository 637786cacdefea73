#include "log_filter.h"

#include "midi/describe.h"
#include "midi/hex.h"

namespace fivepin::ui {
namespace {

/// How much of a SysEx is searched as hex.
constexpr std::size_t kSearchedBytes = 4096;

RowType typeOf(Message message) {
    switch (message.type()) {
    case Type::NoteOn:
    case Type::NoteOff: return RowType::Notes;
    case Type::ControlChange: return RowType::Controllers;
    case Type::ProgramChange: return RowType::Programs;
    case Type::PitchBend: return RowType::Bend;
    case Type::PolyPressure:
    case Type::ChannelPressure: return RowType::Pressure;
    case Type::Clock: return RowType::Clock;
    case Type::ActiveSensing: return RowType::ActiveSensing;
    default: return RowType::System;
    }
}

RowTypes typesOf(const midi::Event& event) {
    if (!event.isComplete())
        return {};
    return (event.kind == midi::EventKind::SysEx ? RowType::SysEx : typeOf(event.message)) |
           (event.direction == midi::Direction::In ? RowType::Incoming : RowType::Outgoing);
}

} // namespace

bool LogMatcher::shows(const midi::Event& event, const engine::PortNames& names) {
    if (filter_.hidden.testAnyFlags(typesOf(event)))
        return false;
    if (filter_.channel && event.hasChannel() && event.message.channel() != *filter_.channel)
        return false;
    return filter_.text.isEmpty() || mentionsText(event) ||
           names.value(event.port).contains(filter_.text, Qt::CaseInsensitive);
}

bool LogMatcher::mentionsText(const midi::Event& event) {
    const auto search = [&] {
        return midi::textOf(event).contains(filter_.text, Qt::CaseInsensitive) ||
               midi::toShortHex(event.bytes(), kSearchedBytes)
                   .contains(filter_.text, Qt::CaseInsensitive);
    };
    if (event.kind != midi::EventKind::Message)
        return search();
    std::uint32_t key = 0;
    for (const std::uint8_t byte : event.bytes())
        key = key << 8U | byte;
    auto verdict = verdicts_.find(key);
    if (verdict == verdicts_.end())
        verdict = verdicts_.insert(key, search());
    return *verdict;
}

} // namespace fivepin::ui

#include "note_references.h"

#include "midi/controllers.h"

namespace fivepin::mapping {
namespace {

constexpr qsizetype kKeyControlChannelAt = 5;

bool isKeyControl(const midi::Event& event) {
    const QByteArray& data = event.data;
    return event.kind == midi::EventKind::SysEx && data.size() >= 10 && data[1] == 0x7F &&
           data[3] == 0x0A && data[4] == 0x01 && data[kKeyControlChannelAt] < kChannelCount;
}

bool isNoteMessage(const midi::Event& event) {
    return event.is(Type::NoteOn) || event.is(Type::NoteOff);
}

} // namespace

std::optional<Address> noteNamedBy(const midi::Event& event) {
    const Message message = event.message;
    if (event.is(Type::PolyPressure))
        return Address{MessageType::Note, message.channel(), message.note().value()};
    if (event.is(Type::ControlChange) && message.controller() == cc::kPortamentoControl)
        return Address{MessageType::Note, message.channel(), message.value().value()};
    if (!isKeyControl(event))
        return std::nullopt;
    return Address{MessageType::Note, Channel::fromIndex(event.data[kKeyControlChannelAt]),
                   event.bytes()[kKeyControlChannelAt + 1]};
}

midi::Event forNote(const midi::Event& event, Channel channel, Note note) {
    if (event.is(Type::PolyPressure))
        return midi::Event::of(Message::polyPressure(channel, note, event.message.value()));
    if (event.is(Type::ControlChange))
        return midi::Event::of(
            Message::controlChange(channel, cc::kPortamentoControl, Value7(note.value())));
    QByteArray data = event.data;
    data[kKeyControlChannelAt] = static_cast<char>(channel.index());
    data[kKeyControlChannelAt + 1] = static_cast<char>(note.value());
    return midi::Event::of(midi::EventKind::SysEx, data);
}

bool VelocityPrefix::is(const midi::Event& event) {
    return event.is(Type::ControlChange) && event.message.controller() == cc::kVelocityPrefix;
}

void VelocityPrefix::hold(Message prefix, Outputs& out) {
    const auto isPrefix = [](const Output& output) { return is(output.event); };
    prefix_ = prefix;
    std::ranges::copy_if(out, std::back_inserter(asController_), isPrefix);
    std::erase_if(out, isPrefix);
}

void VelocityPrefix::resolve(const midi::Event& event, Outputs& out) {
    if (!prefix_ || (event.kind == midi::EventKind::Message && event.message.isRealTime()))
        return;
    const Message prefix = *prefix_;
    Outputs result = release();
    const bool belongs = isNoteMessage(event) && event.message.channel() == prefix.channel();
    if (belongs)
        result.clear();
    for (Output& output : out) {
        if (belongs && isNoteMessage(output.event))
            result.push_back(
                {midi::Event::of(Message::controlChange(output.event.message.channel(),
                                                        cc::kVelocityPrefix, prefix.value())),
                 output.port});
        result.push_back(std::move(output));
    }
    out = std::move(result);
}

Outputs VelocityPrefix::release() {
    prefix_.reset();
    return std::exchange(asController_, {});
}

} // namespace fivepin::mapping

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
    if (cc::isUsualControl(event) && message.controller() == cc::kPortamentoControl)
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

bool NotePrefixes::isPrefix(const midi::Event& event) {
    return cc::isUsualControl(event) && (event.message.controller() == cc::kVelocityPrefix ||
                                         event.message.controller() == cc::kPortamentoControl);
}

/// A glide starts where the rules put its key. If that is elsewhere, it keeps its interval.
Output NotePrefixes::Held::before(const Output& note, Note played) const {
    const Message sent = note.event.message;
    int value = prefix.value().value();
    if (prefix.controller() == cc::kPortamentoControl) {
        const auto moved = std::ranges::find_if(asController, [&](const Output& output) {
            return output.port == note.port && output.event.message.channel() == sent.channel();
        });
        if (moved != asController.end())
            return *moved;
        value = std::clamp(value + sent.note().value() - played.value(), 0, 127);
    }
    return {
        midi::Event::of(Message::controlChange(sent.channel(), prefix.controller(), Value7(value))),
        note.port};
}

void NotePrefixes::hold(Message prefix, Outputs& out) {
    const auto isOne = [](const Output& output) { return isPrefix(output.event); };
    Held held{prefix, {}};
    std::ranges::copy_if(out, std::back_inserter(held.asController), isOne);
    std::erase_if(out, isOne);
    if (std::ranges::any_of(held_, [&](const Held& earlier) {
            return earlier.prefix.channel() != prefix.channel() ||
                   earlier.prefix.controller() == prefix.controller();
        })) {
        const Outputs earlier = release();
        out.insert(out.begin(), earlier.begin(), earlier.end());
    }
    held_.push_back(std::move(held));
}

void NotePrefixes::resolve(const midi::Event& event, Outputs& out) {
    if (held_.empty() || (event.kind == midi::EventKind::Message && event.message.isRealTime()))
        return;
    Outputs result;
    std::erase_if(held_, [&](const Held& held) {
        const bool belongs =
            isNoteMessage(event) && event.message.channel() == held.prefix.channel() &&
            (event.message.startsNote() || held.prefix.controller() == cc::kVelocityPrefix);
        if (!belongs)
            std::ranges::copy(held.asController, std::back_inserter(result));
        return !belongs;
    });
    for (Output& output : out) {
        for (const Held& held : held_) {
            if (isNoteMessage(output.event))
                result.push_back(held.before(output, event.message.note()));
        }
        result.push_back(std::move(output));
    }
    held_.clear();
    out = std::move(result);
}

Outputs NotePrefixes::release() {
    Outputs out;
    for (const Held& held : std::exchange(held_, {}))
        std::ranges::copy(held.asController, std::back_inserter(out));
    return out;
}

} // namespace fivepin::mapping

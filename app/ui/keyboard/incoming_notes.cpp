#include "incoming_notes.h"

#include "midi/controllers.h"
#include "midi/sysex/sysex.h"

#include <algorithm>

namespace fivepin::ui {

void IncomingNotes::observe(const std::vector<midi::Event>& events) {
    for (const midi::Event& event : events) {
        if (event.direction == midi::Direction::In)
            observe(event);
    }
}

void IncomingNotes::keepOnly(const std::vector<engine::PortStatus>& ports) {
    std::erase_if(ports_, [&](const auto& entry) {
        return std::ranges::none_of(ports, [&](const engine::PortStatus& port) {
            return port.id == entry.first && port.input && !port.isDown();
        });
    });
}

void IncomingNotes::observe(const midi::Event& event) {
    const Message message = event.message;
    if (event.kind == midi::EventKind::Lost || event.kind == midi::EventKind::PortChange ||
        midi::sysex::isReset(event.bytes()) || event.is(Type::Reset))
        ports_.erase(event.port);
    if (!event.hasChannel() || event.role.isPlain())
        return;
    auto& notes = ports_[event.port].at(message.channel().index());
    if (message.startsNote() || message.endsNote())
        notes.set(message.note().value(), message.startsNote());
    else if (cc::endsAllNotes(message))
        notes.reset();
}

LitKeys IncomingNotes::litKeys() const {
    LitKeys keys;
    for (int index = kChannelCount - 1; index >= 0; --index) {
        for (const auto& [port, channels] : ports_) {
            for (std::size_t note = 0; note < kNoteCount; ++note) {
                if (channels.at(index)[note])
                    keys.at(note) = Channel::fromIndex(index);
            }
        }
    }
    return keys;
}

} // namespace fivepin::ui

#include "diagnostics.h"

#include "midi/sysex/sysex.h"

namespace fivepin::monitor {
namespace {

std::optional<Finding::Kind> faultIn(midi::EventKind kind) {
    switch (kind) {
    case midi::EventKind::Lost: return Finding::Kind::Lost;
    case midi::EventKind::CutShort: return Finding::Kind::CutShort;
    case midi::EventKind::UnterminatedSysEx: return Finding::Kind::UnterminatedSysEx;
    case midi::EventKind::StrayData:
    case midi::EventKind::StraySysExEnd:
    case midi::EventKind::UndefinedStatus:
    case midi::EventKind::OversizedSysEx: return Finding::Kind::StrayBytes;
    default: return std::nullopt;
    }
}

midi::Event eventOf(const midi::HeldNote& held, midi::StreamId stream, Channel channel,
                    const midi::Sound& sound) {
    return {.time = held.since,
            .port = stream.port,
            .direction = stream.direction,
            .message = Message::noteOn(channel, held.note, held.velocity),
            .data = {},
            .context = sound};
}

} // namespace

void Diagnostics::examine(const midi::Event& event, EventNumber number) {
    if (const auto kind = faultIn(event.kind)) {
        findings_.report({*kind, number, event});
        return;
    }
    if (event.kind == midi::EventKind::SysEx) {
        if (const auto sum = midi::sysex::rolandChecksum(event.bytes()); sum && !sum->isRight()) {
            findings_.report({.kind = Finding::Kind::BadChecksum,
                              .number = number,
                              .event = event,
                              .between = {sum->sent.value(), sum->right.value()}});
        }
    }
    if (exempt_.contains(event.port))
        return;
    StreamChecks& checks = streams_[event.stream()];
    checks.load.examine(event, number, findings_);
    loops_.examine(event, number, findings_);
    // What goes out is either the user's own playing or a copy of what came in.
    if (event.direction == midi::Direction::In) {
        checks.controls.examine(event, number, findings_);
        checks.clock.examine(event, number, findings_);
    }
}

bool Diagnostics::checkNotes(const midi::Decoder& decoder, std::optional<midi::Timestamp> now) {
    std::vector<Finding> stuck;
    bool anyHeld = false;
    for (const auto& [id, stream] : decoder.streams()) {
        for (const auto& [index, channel] : stream.channels()) {
            // Drum machines often send no Note Off, and drums need none.
            if (channel.sound.drums)
                continue;
            for (const midi::HeldNote& held : channel.playing.notes) {
                anyHeld = true;
                if (!now || *now - held.since >= kLongestNote)
                    stuck.push_back({Finding::Kind::StuckNote, held.event,
                                     eventOf(held, id, Channel::fromIndex(index), channel.sound)});
            }
        }
    }
    findings_.replace(Finding::Kind::StuckNote, stuck);
    return anyHeld;
}

void Diagnostics::clear() {
    findings_.clear();
    streams_.clear();
    loops_ = {};
}

} // namespace fivepin::monitor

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

void Diagnostics::examine(const midi::Event& event, EventNumber number,
                          const midi::Device* device) {
    StreamChecks& checks = streams_[event.stream()];
    // What goes out is either the user's own playing or a copy of what came in.
    const bool isFromDevice = event.direction == midi::Direction::In && !isSong_;
    const bool isText = isFromDevice && checks.text.examine(event, number, findings_);
    if (const auto kind = faultIn(event.kind)) {
        if (!isText || kind != Finding::Kind::CutShort)
            findings_.report({*kind, number, event});
        return;
    }
    if (event.kind == midi::EventKind::SysEx)
        examineChecksum(event, number);
    if (event.hasChannel() && event.message.startsNote()) {
        const std::pair key(event.message.channel().index(), event.message.note().value());
        if (const auto original = noteCopies_.originalOf(event, number))
            checks.originals[key] = *original;
        else
            checks.originals.erase(key);
    }
    if (exempt_.contains(event.port))
        return;
    checks.load.examine(event, number, findings_);
    loops_.examine(event, number, findings_);
    if (!isFromDevice)
        return;
    checks.clock.examine(event, number, findings_);
    const bool isSurface = device != nullptr && !device->roles().makesSound;
    // A control surface's encoders and meters are known, and would look like faults.
    if (!isText && !isSurface && !checks.halfOrder.examine(event, number, findings_))
        checks.controls.examine(event, number, findings_);
}

void Diagnostics::examineChecksum(const midi::Event& event, EventNumber number) {
    const auto sum = midi::sysex::decode(event.bytes()).checksum;
    const bool isIncoming = event.direction == midi::Direction::In;
    if (!sum || sum->isRight() || (!isIncoming && event.data == lastBadSysExIn_))
        return;
    if (isIncoming)
        lastBadSysExIn_ = event.data;
    findings_.report({.kind = Finding::Kind::BadChecksum,
                      .number = number,
                      .event = event,
                      .between = {sum->sent.value(), sum->right.value()}});
}

bool Diagnostics::checkNotes(const midi::Decoder& decoder, std::optional<midi::Timestamp> now) {
    std::map<EventNumber, Finding> earliest; // By the event that they are copies of.
    bool anyHeld = false;
    for (const auto& [id, stream] : decoder.streams()) {
        for (const auto& [index, channel] : stream.channels()) {
            // Drum machines often send no Note Off, and drums need none.
            if (channel.sound.drums)
                continue;
            for (const midi::HeldNote& held : channel.playing.notes) {
                if (!held.role.isUsual())
                    continue;
                anyHeld = true;
                if ((now && *now - held.since < kLongestNote) ||
                    streams_[id].text.madeNote(Channel::fromIndex(index), held.note, held.event))
                    continue;
                const Finding finding{Finding::Kind::StuckNote, held.event,
                                      eventOf(held, id, Channel::fromIndex(index), channel.sound)};
                Finding& known = earliest.try_emplace(originalOf(finding), finding).first->second;
                known = known.number < finding.number ? known : finding;
            }
        }
    }
    std::vector<Finding> stuck;
    stuck.reserve(earliest.size());
    for (const auto& [original, finding] : earliest)
        stuck.push_back(finding);
    findings_.replace(Finding::Kind::StuckNote, stuck);
    return anyHeld;
}

EventNumber Diagnostics::originalOf(const Finding& stuck) {
    const auto& originals = streams_[stuck.event.stream()].originals;
    const Message message = stuck.event.message;
    const auto found = originals.find({message.channel().index(), message.note().value()});
    return found == originals.end() ? stuck.number : found->second;
}

void Diagnostics::forgetControls(midi::PortId port) {
    StreamChecks& checks = streams_[{port, midi::Direction::In}];
    checks.controls = {};
    checks.halfOrder = {};
    findings_.removeIf([&](const Finding& finding) {
        using enum Finding::Kind;
        return finding.event.port == port &&
               (finding.kind == FineHalfFirst || finding.kind == JitteryControl ||
                finding.kind == RelativeEncoder || finding.kind == StuckNote);
    });
}

void Diagnostics::clear() {
    findings_.clear();
    streams_.clear();
    loops_ = {};
    noteCopies_ = {};
    lastBadSysExIn_.clear();
}

} // namespace fivepin::monitor

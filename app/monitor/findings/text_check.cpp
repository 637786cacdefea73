#include "text_check.h"

#include "midi/printed_text.h"

namespace fivepin::monitor {

bool TextCheck::examine(const midi::Event& event, EventNumber number, Findings& findings) {
    if (event.kind == midi::EventKind::PrintedText) {
        report({.kind = {}, .number = number, .event = event, .bytesHeldBack = event.data.size()},
               findings);
        return true;
    }
    if (event.kind == midi::EventKind::DebugText || event.bytes().empty())
        return false;
    if (event.runningStatus && event.hasChannel() && event.message.startsNote())
        doubtfulNotes_.emplace_back(
            NoteKey(event.message.channel().index(), event.message.note().value()), number);
    isBooting_ = isBooting_ && (event.runningStatus || !event.hasChannel());

    const auto onText = [&](midi::Event&& text) {
        const EventNumber first = text.time.count();
        text.time = event.time;
        text.port = event.port;
        report({.kind = {}, .number = first, .event = std::move(text)}, findings);
        for (const auto& [key, note] : std::exchange(doubtfulNotes_, {}))
            textNotes_[key] = note;
    };
    const midi::PrintedTextFilter::Handlers handlers{[](midi::Bytes, midi::Timestamp) {}, onText};
    if (event.time - std::exchange(lastAt_, event.time) > midi::PrintedTextFilter::kLongestWait)
        filter_.notePause(handlers);
    // The filter hands back the time of a text's first byte, so it is given numbers as times.
    filter_.feed(event.bytes().subspan(event.runningStatus ? 1 : 0), midi::Timestamp(number),
                 handlers);
    if (!filter_.holdsBytes() && !filter_.followsText())
        doubtfulNotes_.clear();
    return filter_.followsText() || (hasPrinted_ && filter_.holdsBytes());
}

void TextCheck::report(Finding finding, Findings& findings) {
    hasPrinted_ = true;
    isBooting_ = isBooting_ || midi::isBootText(finding.event.data);
    finding.kind = isBooting_ ? Finding::Kind::BootText : Finding::Kind::PrintedText;
    findings.report(std::move(finding));
}

bool TextCheck::madeNote(Channel channel, Note note, EventNumber number) const {
    const std::pair held(NoteKey(channel.index(), note.value()), number);
    const auto known = textNotes_.find(held.first);
    return (known != textNotes_.end() && known->second == number) ||
           (filter_.followsText() && std::ranges::count(doubtfulNotes_, held) > 0);
}

} // namespace fivepin::monitor

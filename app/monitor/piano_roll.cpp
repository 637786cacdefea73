#include "piano_roll.h"

#include "midi/controllers.h"
#include "midi/sysex/sysex.h"

#include <bitset>
#include <unordered_map>

namespace fivepin::monitor {
namespace {

/// How far before the stretch to look for where curves stand.
constexpr std::chrono::seconds kLookBack{30};

qint64 slotFor(midi::StreamId stream, Channel channel, int number) {
    return qint64{static_cast<int>(stream.port)} << 16 | static_cast<int>(stream.direction) << 12 |
           channel.index() << 8 | number;
}

/// Which curve of its channel a message belongs to, and its value.
std::optional<std::pair<int, Value14>> pointOf(const Record& record) {
    const Message message = record.message;
    const Value14 coarse = join(message.value(), message.value()); // So that 127 is the top.
    if (message.type() == Type::PitchBend)
        return {{128, message.value14()}};
    if (message.type() == Type::ChannelPressure)
        return {{129, coarse}};
    if (message.type() != Type::ControlChange || !cc::isControl(message.controller()))
        return std::nullopt;
    if (const auto* wide = std::get_if<midi::WideValue>(&record.context))
        return {{cc::coarseOf(message.controller()).value(), wide->value}};
    return {{message.controller().value(), coarse}};
}

class PianoRollBuilder {
public:
    PianoRollBuilder(midi::Timestamp from, midi::Timestamp to) : from_(from), to_(to) {}

    void begin(midi::StreamId stream, PianoRoll::Bar bar) {
        bar.to = to_;
        open_.insert_or_assign(slotFor(stream, bar.channel, bar.note.value()), bar);
    }

    /// A hidden row still ends its note.
    void read(const Record& record, EventNumber number, bool isShown) {
        const Message message = record.message;
        if (message.startsNote() || message.endsNote()) {
            end(slotFor(record.stream(), message.channel(), message.note().value()), record.time);
            if (isShown && message.startsNote())
                begin(
                    record.stream(),
                    {number, message.channel(), message.note(), message.value(), record.time, {}});
        } else if (cc::endsAllNotes(message)) {
            for (int note = 0; note < kNoteCount && !open_.empty(); ++note)
                end(slotFor(record.stream(), message.channel(), note), record.time);
        } else if (const auto point = isShown ? pointOf(record) : std::nullopt) {
            const auto [entry, isNew] = curves_.try_emplace(
                slotFor(record.stream(), message.channel(), point->first), roll_.curves.size());
            if (isNew)
                roll_.curves.push_back({message, record.port, {}});
            std::vector<PianoRoll::Point>& points = roll_.curves[entry->second].points;
            if (record.time < from_)
                points.clear();
            points.push_back({number, record.time, point->second});
        }
    }

    void reset(midi::StreamId stream, midi::Timestamp time) {
        const qint64 first = slotFor(stream, Channel(), 0);
        for (auto held = open_.lower_bound(first);
             held != open_.end() && held->first >> 12 == first >> 12;)
            end((held++)->first, time);
    }

    PianoRoll finish() {
        for (const auto& [slot, bar] : open_)
            roll_.bars.push_back(bar);
        return std::move(roll_);
    }

private:
    void end(qint64 slot, midi::Timestamp time) {
        auto held = open_.extract(slot);
        if (held.empty() || time < from_)
            return;
        held.mapped().to = time;
        roll_.bars.push_back(held.mapped());
    }

    midi::Timestamp from_;
    midi::Timestamp to_;
    PianoRoll roll_;
    std::map<qint64, PianoRoll::Bar> open_;
    std::unordered_map<qint64, std::size_t> curves_;
};

bool isResetAt(const History& history, EventNumber number) {
    const Record& record = history.record(number);
    return record.kind == midi::EventKind::SysEx
               ? midi::sysex::isReset(history.event(number).bytes())
               : record.isMessage() && record.message.type() == Type::Reset;
}

/// Goes back from `end`, to the notes that were still held there.
void beginEarlierNotes(PianoRollBuilder& maker, const History& history, const Rows& rows,
                       EventNumber first, EventNumber end) {
    std::map<midi::StreamId, std::array<std::bitset<kNoteCount>, kChannelCount>> settled;
    for (EventNumber number = end - 1; number >= first; --number) {
        const Record& record = history.record(number);
        const Message message = record.message;
        auto& channels = settled[record.stream()];
        if (!record.hasChannel()) {
            if (isResetAt(history, number))
                channels.fill(std::bitset<kNoteCount>().set());
            continue;
        }
        auto& notes = channels.at(message.channel().index());
        if (message.startsNote() && !notes[message.note().value()] && rows.of(number))
            maker.begin(
                record.stream(),
                {number, message.channel(), message.note(), message.value(), record.time, {}});
        if (message.startsNote() || message.endsNote())
            notes.set(message.note().value());
        else if (cc::endsAllNotes(message))
            notes.set();
    }
}

} // namespace

PianoRoll PianoRoll::of(const Recording& recording, const Rows& rows, midi::Timestamp from,
                        midi::Timestamp to) {
    const History& history = recording.history;
    const EventNumber end = std::min(history.firstAt(to + midi::Timestamp(1)), rows.seen());
    const EventNumber first = std::max(history.firstAt(from - kLookBack), end - kMostEvents);

    PianoRollBuilder maker(from, to);
    for (const auto& [id, stream] : recording.decoder.streams()) {
        for (const auto& [index, channel] : stream.channels()) {
            for (const midi::HeldNote& held : channel.playing.notes) {
                if (held.event < first && rows.of(held.event))
                    maker.begin(id, {held.event,
                                     Channel::fromIndex(index),
                                     held.note,
                                     held.velocity,
                                     held.since,
                                     {}});
            }
        }
    }
    beginEarlierNotes(maker, history, rows, std::max(history.first(), end - kMostEvents), first);
    Row row = rows.from(first);
    for (EventNumber number = first; number < end; ++number) {
        const bool isShown = row < rows.size() && rows[row] == number;
        row += isShown ? 1 : 0;
        if (const Record& record = history.record(number); record.hasChannel())
            maker.read(record, number, isShown);
        else if (isResetAt(history, number))
            maker.reset(record.stream(), record.time);
    }
    PianoRoll roll = maker.finish();
    if (first < end && first > history.firstAt(from))
        roll.cutBefore = history.record(first).time;
    return roll;
}

} // namespace fivepin::monitor

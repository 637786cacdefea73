#include "piano_roll.h"

#include "midi/controllers.h"
#include "midi/sysex/sysex.h"

#include <bitset>
#include <unordered_map>

namespace fivepin::monitor {
namespace {

/// How far before the stretch to look for where curves stand.
constexpr std::chrono::seconds kLookBack{30};

constexpr int kStreamShift = 20;

qint64 slotFor(midi::StreamId stream, Channel channel, int number) {
    return qint64{static_cast<int>(stream.port)} << (kStreamShift + 1) |
           static_cast<int>(stream.direction) << kStreamShift | channel.index() << 16 | number;
}

/// What a message adds to the curves of its channel.
struct CurveValue {
    int curve;
    Value14 value;
    bool isWide = false;
};

std::optional<CurveValue> pointOf(const Record& record) {
    const Message message = record.message;
    const auto stretched = [](Value7 value) {
        return join(value, value);
    }; // So that 127 is the top.
    if (message.type() == Type::PitchBend)
        return CurveValue{128, message.value14()};
    if (const int value = message.value().value();
        message.type() == Type::ChannelPressure && record.hasOwnRole) // A meter's number and level.
        return CurveValue{130 + (value >> 4), stretched(Value7((value & 0x0F) * 127 / 0x0F))};
    if (message.type() == Type::ChannelPressure)
        return CurveValue{129, stretched(message.value())};
    if (const auto* parameter = std::get_if<midi::Parameter>(&record.context)) {
        if (!parameter->hasValue)
            return std::nullopt;
        return CurveValue{(parameter->registered ? 1 : 2) << 14 | parameter->number.value(),
                          parameter->hasFine ? parameter->value : stretched(msb(parameter->value)),
                          parameter->hasFine};
    }
    if (message.type() != Type::ControlChange ||
        !(record.hasOwnRole || cc::isControl(message.controller())))
        return std::nullopt;
    if (const auto* wide = std::get_if<midi::WideValue>(&record.context))
        return CurveValue{wide->pair.coarse.value(), wide->value, true};
    return CurveValue{message.controller().value(), stretched(message.value())};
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
        } else if (record.endsAllNotes()) {
            for (int note = 0; note < kNoteCount && !open_.empty(); ++note)
                end(slotFor(record.stream(), message.channel(), note), record.time);
        } else if (const auto point = isShown ? pointOf(record) : std::nullopt) {
            addPoint(record, number, *point);
        }
    }

    void reset(midi::StreamId stream, midi::Timestamp time) {
        const qint64 first = slotFor(stream, Channel(), 0);
        for (auto held = open_.lower_bound(first);
             held != open_.end() && held->first >> kStreamShift == first >> kStreamShift;)
            end((held++)->first, time);
    }

    PianoRoll finish() {
        for (const auto& [slot, bar] : open_)
            roll_.bars.push_back(bar);
        std::erase_if(roll_.curves,
                      [](const PianoRoll::Curve& curve) { return curve.points.empty(); });
        return std::move(roll_);
    }

private:
    void addPoint(const Record& record, EventNumber number, CurveValue point) {
        const Message message = record.message;
        const auto slotOf = [&](int curve) {
            return slotFor(record.stream(), message.channel(), curve);
        };
        const auto [entry, isNew] = curves_.try_emplace(slotOf(point.curve), roll_.curves.size());
        if (isNew)
            roll_.curves.push_back({message, record.port, {}});
        PianoRoll::Curve& curve = roll_.curves[entry->second];
        if (const auto* parameter = std::get_if<midi::Parameter>(&record.context))
            curve.parameter = *parameter;
        // The first half of a value would draw a spike, so the whole one takes its place.
        const bool completes = point.isWide && std::exchange(endsWithHalf_[entry->second], false);
        endsWithHalf_[entry->second] = !point.isWide;
        if (record.time < from_)
            curve.points.clear();
        else if (completes && msb(curve.points.back().value) == msb(point.value))
            curve.points.pop_back();
        curve.points.push_back({number, record.time, point.value});
        curve.isWide = curve.isWide || point.isWide;
        // From a device that sends the fine half first, those halves have made a curve of their
        // own.
        if (const auto* wide = std::get_if<midi::WideValue>(&record.context);
            wide != nullptr && message.controller() == wide->pair.coarse) {
            if (const auto halves = curves_.find(slotOf(wide->pair.fine.value()));
                halves != curves_.end())
                roll_.curves[halves->second].points.clear();
        }
    }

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
    std::unordered_map<std::size_t, bool> endsWithHalf_; ///< By curve.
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
        else if (record.endsAllNotes())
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

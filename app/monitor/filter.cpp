#include "filter.h"

#include "midi/describe.h"
#include "midi/hex.h"

#include <QRegularExpression>

#include <algorithm>
#include <cstring>

namespace fivepin::monitor {
namespace {

/// How much of a SysEx is searched as hex.
constexpr std::size_t kSearchedBytes = 4096;
/// Beyond this, the verdicts on texts are forgotten.
constexpr qsizetype kMostVerdicts = 250'000;
constexpr unsigned kCacheBits = 14;
constexpr qsizetype kLongestRemembered = 64;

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
    case Type::TimeCode: return RowType::TimeCode;
    default: return RowType::System;
    }
}

RowType typeOf(midi::Direction direction) {
    return direction == midi::Direction::In ? RowType::Incoming : RowType::Outgoing;
}

std::optional<int> numberFrom(const QString& word, const midi::Notation& notation) {
    if (const auto note = midi::noteFromName(word, notation.middleC))
        return note->value();
    const std::optional<int> number = midi::parseNumber(word);
    return number && Value14::holds(*number) ? number : std::nullopt;
}

/// Messages with the same key and the same second data byte have the same text.
std::pair<quint64, quint64> textKey(const Record& record, bool hasOwnNames) {
    midi::Context context = record.context;
    auto* sound = std::get_if<midi::Sound>(&context);
    if (sound != nullptr && !hasOwnNames && record.message.type() != Type::ProgramChange)
        *sound = {.bank = {},
                  .program = {},
                  .drums = sound->drums,
                  .standard = sound->standard,
                  .kit = sound->kit};
    quint64 bits = 0;
    std::visit(
        [&]<typename T>(const T& value) {
            if constexpr (!std::is_empty_v<T>) {
                static_assert(std::has_unique_object_representations_v<T> &&
                              sizeof(T) <= sizeof bits);
                std::memcpy(&bits, &value, sizeof value);
            }
        },
        context);

    // Of General MIDI's texts, only that of an RPN depends on the channel.
    const std::uint8_t* bytes = record.message.bytes();
    const quint64 status = hasOwnNames || std::holds_alternative<midi::Parameter>(context)
                               ? bytes[0]
                               : static_cast<quint64>(record.message.type());
    const quint64 port = hasOwnNames ? 1 + 2 * static_cast<quint64>(record.port) +
                                           static_cast<quint64>(record.direction)
                                     : 0;
    return {bits, port << 32U | context.index() << 24U | status << 16U | bytes[1] << 8U};
}

template <typename Key, typename Value>
Value& entryOf(QHash<Key, Value>& verdicts, const Key& key) {
    if (verdicts.size() >= kMostVerdicts)
        verdicts.clear();
    return verdicts[key];
}

} // namespace

NumberSet NumberSet::parse(const QString& text, const midi::Notation& notation) {
    // A dash is part of a note's name where it stands between the letter and a last 1 or 2.
    static const QRegularExpression range(
        R"(([a-g]#?-[12](?!\w)|[\w#]+)(?:\s*(?:-|–|\.\.)\s*([a-g]#?-[12](?!\w)|[\w#]+))?|[^\s,;])",
        QRegularExpression::CaseInsensitiveOption);
    NumberSet set;
    for (const QRegularExpressionMatch& match : range.globalMatch(text)) {
        const auto low = numberFrom(match.captured(1), notation);
        const auto high =
            match.captured(2).isEmpty() ? low : numberFrom(match.captured(2), notation);
        if (!low || !high) {
            throw Error(Text::tr("\"%1\" is no number, note or range. Write 7, 4Ah, C4 or 60-72.")
                            .arg(printable(match.captured().left(24))));
        }
        set.ranges_.emplace_back(std::minmax(*low, *high));
    }
    return set;
}

bool NumberSet::contains(int number) const {
    return std::ranges::any_of(
        ranges_, [&](auto range) { return number >= range.first && number <= range.second; });
}

bool Filter::showsStream(midi::StreamId stream) const {
    return !hidden.testFlag(typeOf(stream.direction)) && !hiddenPorts.contains(stream.port);
}

TextSearch::TextSearch(QString text, NamingOptions namingOptions)
    : text_(std::move(text)), namingOptions_(std::move(namingOptions)), cache_(1U << kCacheBits) {
    static const QRegularExpression hexLike("^[0-9A-F]{0,2}( [0-9A-F]{2})*( [0-9A-F])?$");
    if (text_.isEmpty() || !text_.toUpper().contains(hexLike))
        return;
    // A digit by itself is the low half of the first byte, or the high half of the last.
    const QStringList words = text_.split(u' ');
    HexPattern pattern;
    for (const QString& word : words) {
        const auto value = static_cast<std::uint8_t>(word.toUInt(nullptr, 16));
        const HexByte high{0xF0, static_cast<std::uint8_t>(value << 4U)};
        pattern.push_back(word.size() == 2  ? HexByte{0xFF, value}
                          : word.isEmpty()  ? HexByte{}
                          : pattern.empty() ? HexByte{0x0F, value}
                                            : high);
        if (text_.size() == 1)
            hex_.push_back({high});
    }
    hex_.push_back(pattern);
}

bool TextSearch::finds(const Recording& recording, EventNumber number) {
    const Record& record = recording.history.record(number);
    const PortFacts& port = factsOf(recording, record.port);
    if (port.nameMatches || (record.direction == midi::Direction::Out &&
                             isInSource(recording, recording.history.sourceOf(number))))
        return true;
    const auto isInText = [&] {
        return midi::textOf(recording.history.event(number), port.naming)
            .contains(text_, Qt::CaseInsensitive);
    };
    if (record.isMessage()) {
        if (!hex_.empty() && isInHex({record.message.bytes(), record.message.size()}))
            return true;
        const TextKey key = textKey(record, port.naming.hasOwnNames());
        const std::size_t last = record.message.bytes()[2] & 0x7FU;
        CachedVerdicts& cached =
            cache_[(key.first * 0xC2B2AE3D27D4EB4FU + key.second) * 0x9E3779B97F4A7C15U >>
                   (64 - kCacheBits)];
        if (cached.key == key && cached.verdicts.known[last])
            return cached.verdicts.found[last];
        Verdicts& verdicts = entryOf(verdicts_, key);
        if (!verdicts.known[last]) {
            verdicts.known[last] = true;
            verdicts.found[last] = isInText();
        }
        cached = {key, verdicts};
        return verdicts.found[last];
    }
    const midi::Event event = recording.history.event(number);
    const auto isAnywhere = [&] { return isInHex(event.bytes()) || isInText(); };
    if (event.data.size() > kLongestRemembered)
        return isAnywhere();
    std::optional<bool>& verdict =
        entryOf(dataVerdicts_, {static_cast<int>(event.kind), event.data});
    if (!verdict)
        verdict = isAnywhere();
    return *verdict;
}

const TextSearch::PortFacts& TextSearch::factsOf(const Recording& recording, midi::PortId port) {
    const auto index = static_cast<std::size_t>(port);
    if (index >= ports_.size())
        ports_.resize(index + 1);
    if (!ports_[index]) {
        const QString name = recording.names.value(port);
        ports_[index] = {namingOptions_.namingFor(name), name.contains(text_, Qt::CaseInsensitive)};
    }
    return *ports_[index];
}

bool TextSearch::isInSource(const Recording& recording, midi::Source source) {
    const auto [entry, isNew] = sources_.try_emplace(source);
    if (isNew)
        entry->second =
            midi::sourceName(source, recording.names).contains(text_, Qt::CaseInsensitive);
    return entry->second;
}

/// As if the bytes were written out with spaces between them, which would take too long.
bool TextSearch::isInHex(midi::Bytes bytes) const {
    bytes = bytes.first(std::min(bytes.size(), kSearchedBytes));
    return std::ranges::any_of(hex_, [bytes](const HexPattern& pattern) {
        for (std::size_t start = 0; start + pattern.size() <= bytes.size(); ++start) {
            std::size_t same = 0;
            while (same < pattern.size() &&
                   (bytes[start + same] & pattern[same].mask) == pattern[same].bits)
                ++same;
            if (same == pattern.size())
                return true;
        }
        return false;
    });
}

Matcher::Matcher(Filter filter, const NamingOptions& namingOptions)
    : filter_(std::move(filter)), firstProgram_(namingOptions.notation.programsFromOne ? 1 : 0),
      search_(filter_.text, namingOptions) {}

bool Matcher::shows(const Recording& recording, EventNumber number) {
    const Record& record = recording.history.record(number);
    if (filter_.hiddenPorts.contains(record.port))
        return false;
    if (record.isMessage() || record.kind == midi::EventKind::SysEx) {
        const RowType type = record.isMessage() ? typeOf(record.message) : RowType::SysEx;
        if (filter_.hidden.testAnyFlags(type | typeOf(record.direction)) ||
            (filter_.channel && record.hasChannel() &&
             record.message.channel() != *filter_.channel) ||
            (!filter_.numbers.isEmpty() && !hasNumber(record)))
            return false;
    }
    return filter_.text.isEmpty() || search_.finds(recording, number);
}

bool Matcher::hasNumber(const Record& record) const {
    if (!record.isMessage())
        return false;
    const Message message = record.message;
    const auto* parameter = std::get_if<midi::Parameter>(&record.context);
    switch (message.type()) {
    case Type::NoteOn:
    case Type::NoteOff:
    case Type::PolyPressure: return filter_.numbers.contains(message.note().value());
    case Type::ControlChange:
        return filter_.numbers.contains(message.controller().value()) ||
               (parameter != nullptr && filter_.numbers.contains(parameter->number.value()));
    case Type::ProgramChange:
        return filter_.numbers.contains(message.program().value() + firstProgram_);
    default: return false;
    }
}

} // namespace fivepin::monitor

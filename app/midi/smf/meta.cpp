#include "meta.h"

#include "charset.h"
#include "midi/hex.h"
#include "midi/text.h"
#include "midi/value_text.h"

namespace fivepin::midi {
namespace {

struct MetaKind {
    int type;
    const char* key;
    const char* title;
};

constexpr auto kMetaKinds = std::to_array<MetaKind>({
    {0x00, "sequence_number", QT_TRANSLATE_NOOP("Text", "Sequence Number")},
    {0x01, "text", QT_TRANSLATE_NOOP("Text", "Text")},
    {0x02, "copyright", QT_TRANSLATE_NOOP("Text", "Copyright")},
    {0x03, "track_name", QT_TRANSLATE_NOOP("Text", "Track Name")},
    {0x04, "instrument_name", QT_TRANSLATE_NOOP("Text", "Instrument Name")},
    {0x05, "lyric", QT_TRANSLATE_NOOP("Text", "Lyric")},
    {0x06, "marker", QT_TRANSLATE_NOOP("Text", "Marker")},
    {0x07, "cue_point", QT_TRANSLATE_NOOP("Text", "Cue Point")},
    {0x08, "program_name", QT_TRANSLATE_NOOP("Text", "Program Name")},
    {0x09, "device_name", QT_TRANSLATE_NOOP("Text", "Device Name")},
    {0x20, "channel_prefix", QT_TRANSLATE_NOOP("Text", "Channel Prefix")},
    {0x21, "midi_port", QT_TRANSLATE_NOOP("Text", "MIDI Port")},
    {0x2F, "end_of_track", QT_TRANSLATE_NOOP("Text", "End of Track")},
    {0x51, "tempo", QT_TRANSLATE_NOOP("Text", "Tempo")},
    {0x54, "smpte_offset", QT_TRANSLATE_NOOP("Text", "SMPTE Offset")},
    {0x58, "time_signature", QT_TRANSLATE_NOOP("Text", "Time Signature")},
    {0x59, "key_signature", QT_TRANSLATE_NOOP("Text", "Key Signature")},
    {0x7F, "sequencer_specific", QT_TRANSLATE_NOOP("Text", "Sequencer Data")},
});

MetaKind metaKindOf(smf::Meta type) {
    const auto* found = std::ranges::find(kMetaKinds, static_cast<int>(type), &MetaKind::type);
    return found != kMetaKinds.end() ? *found
                                     : MetaKind{0, "unknown", QT_TRANSLATE_NOOP("Text", "Meta")};
}

/// Empty if there is no such key.
QString keyText(int sharps, bool minor) {
    static const QStringList fifths =
        QString("Cb Gb Db Ab Eb Bb F C G D A E B F# C# G# D# A#").split(u' ');
    if (std::abs(sharps) > 7)
        return {};
    return minor ? Text::tr("%1 minor").arg(fifths.at(sharps + 10))
                 : Text::tr("%1 major").arg(fifths.at(sharps + 7));
}

} // namespace

MetaEvent::MetaEvent(const Event& event) : type_(static_cast<smf::Meta>(event.data.at(1))) {
    qsizetype last = 2;
    while (isStatusByte(event.data.at(last)))
        ++last;
    data_ = QByteArrayView(event.data).sliced(last + 1);
    if (const auto* charset = std::get_if<Charset>(&event.context))
        charset_ = *charset;
}

Event MetaEvent::make(smf::Meta type, QByteArrayView data) {
    QByteArray bytes = QByteArray(1, '\xFF') + static_cast<char>(type);
    putQuantity(bytes, data.size());
    return Event::of(EventKind::Meta, bytes.append(data));
}

Event MetaEvent::makeTempo(std::uint32_t microsPerBeat) {
    const std::array bytes{static_cast<char>(microsPerBeat >> 16U),
                           static_cast<char>(microsPerBeat >> 8U),
                           static_cast<char>(microsPerBeat)};
    return make(smf::Meta::Tempo, bytes);
}

QString MetaEvent::text() const {
    return decodeAs(charset_, data_).remove(QChar::Null);
}

QString MetaEvent::title() const {
    return Text::tr(metaKindOf(type_).title);
}

QString MetaEvent::detail() const {
    constexpr qsizetype kLongestShown = 2000;
    if (isText())
        return printable(text().left(kLongestShown).simplified());
    if (const auto tempo = bpm())
        return Text::tr("%1 BPM").arg(*tempo, 0, 'f', 2);
    if (const QVariant known = value(); known.isValid())
        return known.toString();
    return type_ == smf::Meta::EndOfTrack ? QString() : byteCount(data_.size());
}

void MetaEvent::addFields(JsonWriter& json) const {
    json.add("meta", metaKindOf(type_).key);
    json.add("meta_type", static_cast<int>(type_));
    if (const auto tempo = bpm()) {
        json.add("tempo", number(3));
        json.add("bpm", *tempo);
    } else if (const QVariant known = value(); known.typeId() == QMetaType::Int) {
        json.add("value", known.toInt());
    } else if (known.isValid()) {
        json.add("value", known.toString());
    }
}

std::optional<double> MetaEvent::bpm() const {
    if (type_ != smf::Meta::Tempo || data_.size() < 3 || number(3) == 0)
        return std::nullopt;
    return std::round(60e9 / number(3)) / 1e3;
}

QVariant MetaEvent::value() const {
    const int type = static_cast<int>(type_);
    const auto is = [&](int wanted, qsizetype size) {
        return type == wanted && data_.size() >= size;
    };
    if (isText())
        return text();
    if (is(0x00, 2))
        return number(2);
    if (is(0x20, 1) || is(0x21, 1))
        return byte(0) + (type == 0x20 ? 1 : 0);
    if (is(0x54, 4))
        return timeCodeText(TimeCode::fromBytes(byte(0), byte(1), byte(2), byte(3)));
    if (is(0x58, 2) && byte(1) < 16)
        return QStringLiteral("%1/%2").arg(byte(0)).arg(1 << byte(1));
    if (is(0x59, 2))
        return keyText(static_cast<std::int8_t>(byte(0)), byte(1) != 0);
    return {};
}

int MetaEvent::byte(qsizetype index) const {
    return static_cast<std::uint8_t>(data_[index]);
}

int MetaEvent::number(qsizetype bytes) const {
    int value = 0;
    for (qsizetype index = 0; index < bytes; ++index)
        value = value << 8 | byte(index);
    return value;
}

void putQuantity(QByteArray& out, qint64 value) {
    for (int shift = 21; shift > 0; shift -= 7) {
        if (value >> shift != 0)
            out += static_cast<char>(0x80 | (value >> shift & 0x7F));
    }
    out += static_cast<char>(value & 0x7F);
}

} // namespace fivepin::midi

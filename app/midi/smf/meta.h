#pragma once

#include "midi/event.h"
#include "midi/json_writer.h"

#include <QVariant>
#include <fivepin/smf/track_reader.h>

namespace fivepin::midi {

/// A look into an event of EventKind::Meta, which must outlive it.
class MetaEvent {
public:
    explicit MetaEvent(const Event& event);
    static Event make(smf::Meta type, QByteArrayView data);
    static Event makeTempo(std::uint32_t microsPerBeat);

    smf::Meta type() const { return type_; }
    QByteArrayView data() const { return data_; }
    bool isText() const { return type_ >= smf::Meta::Text && type_ < smf::Meta{0x10}; }
    /// Decoded, with its control characters.
    QString text() const;

    /// "Tempo".
    QString title() const;
    /// "120.00 BPM".
    QString detail() const;
    /// For its line of JSON.
    void addFields(JsonWriter& json) const;

private:
    /// A text or a number, for the kinds that have one.
    QVariant value() const;
    std::optional<double> bpm() const;
    int byte(qsizetype index) const;
    int number(qsizetype bytes) const;

    smf::Meta type_;
    QByteArrayView data_;
    Charset charset_ = Charset::Utf8;
};

/// Appends a variable-length quantity, of at most 28 bits.
void putQuantity(QByteArray& out, qint64 value);

} // namespace fivepin::midi

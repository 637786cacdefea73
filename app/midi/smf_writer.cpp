#include "smf_writer.h"

#include "text.h"

#include <QDataStream>

namespace fivepin::midi {
namespace {

constexpr qint64 kMicrosecondsPerBeat = 500'000;
constexpr qint64 kLargestQuantity = 0x0FFFFFFF;

void putQuantity(QByteArray& out, qint64 value) {
    for (int shift = 21; shift > 0; shift -= 7) {
        if (value >> shift != 0)
            out += static_cast<char>(0x80 | (value >> shift & 0x7F));
    }
    out += static_cast<char>(value & 0x7F);
}

} // namespace

void SmfWriter::add(const Event& event) {
    constexpr qsizetype kLargestTrack = qsizetype{1} << 30;
    start_ = start_.value_or(event.time);
    const qint64 elapsed = (event.time - *start_).count();
    const qint64 tick = std::max(tick_, (elapsed * kTicksPerBeat + kMicrosecondsPerBeat / 2) /
                                            kMicrosecondsPerBeat);
    putDelta(tick - std::exchange(tick_, tick));
    Bytes bytes = event.bytes();
    if (event.kind == EventKind::SysEx) {
        bytes = bytes.subspan(1);
        track_ += static_cast<char>(kSysExStart);
        putQuantity(track_, std::ssize(bytes));
    }
    track_.append(viewOf(bytes));
    if (track_.size() > kLargestTrack)
        throw Error(Text::tr("the MIDI file would be larger than the limit of 1 GiB"));
}

/// A wait of more than 38 hours is made of several, with empty text events between them.
void SmfWriter::putDelta(qint64 ticks) {
    for (; ticks > kLargestQuantity; ticks -= kLargestQuantity) {
        putQuantity(track_, kLargestQuantity);
        track_ += QByteArray::fromHex("FF 01 00");
    }
    putQuantity(track_, ticks);
}

QByteArray SmfWriter::finish() const {
    const QByteArray tempo = QByteArray::fromHex("00 FF 51 03 07 A1 20");
    const QByteArray end = QByteArray::fromHex("00 FF 2F 00");
    QByteArray head;
    QDataStream stream(&head, QDataStream::WriteOnly);
    stream.writeRawData("MThd", 4);
    stream << quint32{6} << quint16{0} << quint16{1} << quint16{kTicksPerBeat};
    stream.writeRawData("MTrk", 4);
    stream << static_cast<quint32>(tempo.size() + track_.size() + end.size());
    return head + tempo + track_ + end;
}

} // namespace fivepin::midi

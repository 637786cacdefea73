#include "capture_format.h"

#include "text.h"

#include <QtEndian>

namespace fivepin::midi::capture {
namespace {

constexpr QByteArrayView kMagic("FIVEPIN\x1A");
constexpr qsizetype kHeaderSize = 18;
constexpr qsizetype kLengthSize = 4;
constexpr qsizetype kChecksumSize = 2;
// These count from a record's type byte.
constexpr qsizetype kPortNameAt = 3;
constexpr qsizetype kEventBytesAt = 13;
constexpr qsizetype kOriginSize = 8;

constexpr std::uint8_t kPortRecord = 1;
constexpr std::uint8_t kEventRecord = 2;
constexpr std::uint8_t kOriginRecord = 3;
constexpr std::uint8_t kOutFlag = 1;
constexpr std::uint8_t kRunningStatusFlag = 2;

template <typename T>
void put(QByteArray& out, T value) {
    const T little = qToLittleEndian(value);
    out.append(reinterpret_cast<const char*>(&little), sizeof little);
}

template <typename T>
T get(QByteArrayView bytes, qsizetype at) {
    return qFromLittleEndian<T>(bytes.data() + at);
}

template <typename WriteBody>
void appendRecord(QByteArray& out, const WriteBody& writeBody) {
    const qsizetype start = out.size();
    put<std::uint32_t>(out, 0);
    writeBody();
    const auto length = static_cast<std::uint32_t>(out.size() - start - kLengthSize);
    qToLittleEndian(length, out.data() + start);
    put(out, qChecksum(QByteArrayView(out).sliced(start)));
}

/// What the rest of the program takes for granted of the bytes of each kind.
bool suits(EventKind kind, Bytes bytes) {
    if (bytes.empty())
        return kind == EventKind::Lost;
    if (kind == EventKind::SysEx)
        return bytes.front() == kSysExStart && bytes.back() == kSysExEnd;
    return kind != EventKind::UnterminatedSysEx || bytes.front() == kSysExStart;
}

std::optional<Event> decodeEvent(QByteArrayView body) {
    const auto isStored = [](EventKind kind) {
        return kind <= EventKind::DebugText || kind == EventKind::PrintedText;
    };
    if (body.size() < kEventBytesAt ||
        !isStored(static_cast<EventKind>(get<std::uint8_t>(body, 11))))
        return std::nullopt;
    const auto flags = get<std::uint8_t>(body, 12);
    const QByteArrayView bytes = body.sliced(kEventBytesAt);
    Event event;
    event.port = PortId{get<std::uint16_t>(body, 1)};
    event.time = Timestamp(get<qint64>(body, 3));
    // No run lasts so long, and sums of such times would overflow.
    if (constexpr std::chrono::years kLongest{100}; event.time > kLongest || event.time < -kLongest)
        return std::nullopt;
    event.kind = EventKind{get<std::uint8_t>(body, 11)};
    event.direction = (flags & kOutFlag) != 0 ? Direction::Out : Direction::In;
    event.runningStatus = (flags & kRunningStatusFlag) != 0;
    if (!suits(event.kind, bytesOf(bytes)))
        return std::nullopt;
    if (event.kind != EventKind::Message)
        event.data = bytes.toByteArray();
    else if (bytes.size() > 3 ||
             !Message::fromBytes(bytesOf(bytes).data(), static_cast<std::uint8_t>(bytes.size()),
                                 event.message))
        return std::nullopt;
    return event;
}

} // namespace

bool isCapture(QByteArrayView start) {
    return start.startsWith(kMagic);
}

QByteArray header(const QDateTime& start) {
    QByteArray out = kMagic.toByteArray();
    put(out, kVersion);
    put(out, start.toMSecsSinceEpoch());
    return out;
}

void appendPort(QByteArray& out, PortId port, const QString& name) {
    appendRecord(out, [&] {
        put(out, kPortRecord);
        put(out, static_cast<std::uint16_t>(port));
        out += name.toUtf8();
    });
}

void appendEvent(QByteArray& out, const Event& event) {
    if (event.source != Source() || event.id != MessageId::None) {
        appendRecord(out, [&] {
            put(out, kOriginRecord);
            put(out, static_cast<std::uint8_t>(event.source.kind));
            put(out, static_cast<std::uint16_t>(event.source.port));
            put(out, static_cast<std::uint32_t>(event.id));
        });
    }
    appendRecord(out, [&] {
        put(out, kEventRecord);
        put(out, static_cast<std::uint16_t>(event.port));
        put<qint64>(out, event.time.count());
        put(out, static_cast<std::uint8_t>(event.kind));
        put(out, static_cast<std::uint8_t>((event.direction == Direction::Out ? kOutFlag : 0) |
                                           (event.runningStatus ? kRunningStatusFlag : 0)));
        out.append(event.kind == EventKind::Message ? viewOf(event.bytes())
                                                    : QByteArrayView(event.data));
    });
}

Reader::Reader(QIODevice& device) : device_(device) {
    const QByteArray head = read(kHeaderSize);
    if (!isCapture(head))
        throw Error(Text::tr("it is not a Fivepin capture"));
    if (head.size() < kHeaderSize)
        throw Error(Text::tr("the capture ends inside its header"));
    const auto version = get<std::uint16_t>(head, kMagic.size());
    if (version > kVersion) {
        throw Error(Text::tr("it is a version %1 capture, and this Fivepin reads up to version %2. "
                             "Update Fivepin")
                        .arg(version)
                        .arg(kVersion));
    }
    start_ = QDateTime::fromMSecsSinceEpoch(get<qint64>(head, kMagic.size() + 2));
}

std::optional<Event> Reader::next() {
    Source source;
    MessageId id{};
    while (const std::optional<QByteArray> body = nextRecord()) {
        const auto type = get<std::uint8_t>(*body, 0);
        if (type == kEventRecord) {
            std::optional<Event> event = decodeEvent(*body);
            if (!event)
                return damaged(false);
            event->source = source;
            event->id = id;
            return event;
        }
        if (type == kOriginRecord && body->size() >= kOriginSize) {
            const SourceKind kind{get<std::uint8_t>(*body, 1)};
            source = {kind <= SourceKind::Send ? kind : SourceKind::None,
                      PortId{get<std::uint16_t>(*body, 2)}};
            id = MessageId{get<std::uint32_t>(*body, 4)};
        }
        if (type == kPortRecord && body->size() >= kPortNameAt)
            ports_[PortId{get<std::uint16_t>(*body, 1)}] =
                QString::fromUtf8(body->mid(kPortNameAt));
    }
    return std::nullopt;
}

QString Reader::portName(PortId port) const {
    const auto found = ports_.find(port);
    return found == ports_.end() ? QString() : found->second;
}

/// Short only at the end of the file, even from a pipe. Memory grows with what is really there.
QByteArray Reader::read(qint64 size) {
    QByteArray bytes;
    while (bytes.size() < size) {
        const QByteArray block = device_.read(std::min<qint64>(size - bytes.size(), 1 << 16));
        if (block.isEmpty())
            break;
        bytes += block;
    }
    position_ += bytes.size();
    return bytes;
}

std::optional<QByteArray> Reader::nextRecord() {
    recordStart_ = position_;
    QByteArray record = damage_ ? QByteArray() : read(kLengthSize);
    if (record.isEmpty())
        return std::nullopt;
    if (record.size() < kLengthSize)
        return damaged(true);
    const qint64 length = get<std::uint32_t>(record, 0);
    if (length == 0 || length > kEventBytesAt + kMaxSysExBytes)
        return damaged(false);
    record += read(length + kChecksumSize);
    const qsizetype checked = kLengthSize + length;
    if (record.size() < checked + kChecksumSize)
        return damaged(true);
    if (get<std::uint16_t>(record, checked) != qChecksum(QByteArrayView(record).first(checked)))
        return damaged(false);
    return record.sliced(kLengthSize, length);
}

std::nullopt_t Reader::damaged(bool onlyTheEnd) {
    const QString text =
        onlyTheEnd ? Text::tr("the capture ends in the middle of the record at byte %1")
                   : Text::tr("the capture is damaged at byte %1, and the rest cannot be read");
    damage_ = {text.arg(recordStart_), onlyTheEnd};
    return std::nullopt;
}

} // namespace fivepin::midi::capture

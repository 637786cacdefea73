#pragma once

#include <fivepin/message.h>

#include <QByteArray>

#include <chrono>
#include <span>

namespace fivepin::midi {

using Bytes = std::span<const std::uint8_t>;

inline Bytes bytesOf(QByteArrayView array) {
    return {reinterpret_cast<const std::uint8_t*>(array.data()),
            static_cast<std::size_t>(array.size())};
}
inline QByteArrayView viewOf(Bytes bytes) {
    return {bytes.data(), std::ssize(bytes)};
}

/// Time since the program, or the capture, began.
using Timestamp = std::chrono::microseconds;

/// Stands for a port for as long as the program runs, or throughout one capture.
enum class PortId : std::uint16_t {};

enum class Direction : std::uint8_t { In, Out };

/// The numbers are stored in captures: add to them, and never change one.
enum class EventKind : std::uint8_t {
    Message = 0,
    SysEx = 1,
    UnterminatedSysEx = 2,
    StrayData = 3,
    StraySysExEnd = 4,
    UndefinedStatus = 5,
    CutShort = 6,
    OversizedSysEx = 7, ///< One piece of a SysEx above kMaxSysExBytes.
    Lost = 8,           ///< Bytes went missing here.
    DebugText = 9,      ///< From a sketch, with its four bytes of header: see DebugTextFilter.
};

/// The longest SysEx that is kept, shown and sent as one message.
constexpr qsizetype kMaxSysExBytes = qsizetype{16} << 20;

/// One line of the log: a message, bytes that form none, or a loss.
struct Event {
    Timestamp time{};
    PortId port{};
    Direction direction = Direction::In;
    EventKind kind = EventKind::Message;
    bool runningStatus = false; ///< The status byte was not on the wire.
    Message message;            ///< For EventKind::Message.
    QByteArray data;            ///< The bytes of other kinds; for Lost, the reason in UTF-8.

    static Event of(Message message) { return {.message = message, .data = {}}; }
    static Event of(EventKind kind, QByteArray data) {
        return {.kind = kind, .message = {}, .data = std::move(data)};
    }

    /// A message's bytes include its status byte, even under running status.
    Bytes bytes() const {
        if (kind == EventKind::Message)
            return {message.bytes(), message.size()};
        return kind == EventKind::Lost ? Bytes() : bytesOf(data);
    }
    bool hasChannel() const { return kind == EventKind::Message && message.hasChannel(); }
    /// Whether it is a whole message, and so can be sent on.
    bool isComplete() const { return kind == EventKind::Message || kind == EventKind::SysEx; }

    /// Whether it is a fault, a SysEx that did not end, or a loss.
    bool isTrouble() const { return !isComplete() && kind != EventKind::DebugText; }

    bool operator==(const Event& other) const = default;
};

} // namespace fivepin::midi

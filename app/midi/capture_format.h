#pragma once

// The .fivepin file. docs/captures.md describes the format.

#include "event.h"

#include <QDateTime>
#include <QIODevice>

#include <map>
#include <optional>

namespace fivepin::midi::capture {

constexpr std::uint16_t kVersion = 1;

/// Whether a file that begins with these bytes is a capture. Eight bytes are enough.
bool isCapture(QByteArrayView start);

// A capture is a header followed by records. A port is named before its first event.
QByteArray header(const QDateTime& start);
void appendPort(QByteArray& out, PortId port, const QString& name);
void appendEvent(QByteArray& out, const Event& event);

/// Reads a capture an event at a time, so that it can be of any length.
class Reader {
public:
    /// Throws Error if this is not a capture, or one from a later Fivepin.
    explicit Reader(QIODevice& device);

    /// Nothing at the end, or where the file can be trusted no further: see damage().
    std::optional<Event> next();

    QDateTime start() const { return start_; }
    QString portName(PortId port) const;

    /// Why reading stopped before the end of the file, if it did.
    struct Damage {
        QString text;
        bool onlyTheEnd; ///< The last record is incomplete, as after a crash or a full disk.
    };
    const std::optional<Damage>& damage() const { return damage_; }

private:
    QByteArray read(qint64 size);
    std::optional<QByteArray> nextRecord();
    std::nullopt_t damaged(bool onlyTheEnd);

    QIODevice& device_;
    QDateTime start_;
    std::map<PortId, QString> ports_;
    qint64 position_ = 0;
    qint64 recordStart_ = 0;
    std::optional<Damage> damage_;
};

} // namespace fivepin::midi::capture

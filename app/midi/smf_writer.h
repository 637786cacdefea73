#pragma once

#include "event.h"

namespace fivepin::midi {

/// Makes a Standard MIDI File of format 0, at 120 BPM, that begins with the first message.
class SmfWriter {
public:
    static constexpr int kTicksPerBeat = 960;

    /// Whether such a file can hold it: it has no place for faults, or for clock and its kin.
    static bool holds(const Event& event) {
        return event.hasChannel() || event.kind == EventKind::SysEx;
    }

    /// An event that is earlier than the one before it gets that one's time.
    void add(const Event& event);
    QByteArray finish() const;

private:
    void putDelta(qint64 ticks);

    QByteArray track_;
    std::optional<Timestamp> start_;
    qint64 tick_ = 0;
};

} // namespace fivepin::midi

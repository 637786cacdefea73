#pragma once

#include "engine/engine_update.h"
#include "midi/smf/smf_writer.h"

#include <QSet>

namespace fivepin::engine {

/// Collects what is played, for a MIDI file.
class Recorder {
public:
    static constexpr std::size_t kMostEvents = 1'000'000;
    static constexpr qint64 kMostBytes = qint64{32} << 20;

    /// Takes what has come in since `start`, but not from ports with these names.
    void observe(const EngineUpdate& update, midi::Timestamp start, const QSet<QString>& leftOut);
    /// For what is played in the window.
    void addOwn(midi::Event event, midi::Timestamp time);

    std::size_t size() const { return events_.size(); }
    bool isEmpty() const { return events_.empty(); }
    bool isFull() const { return events_.size() >= kMostEvents || bytes_ >= kMostBytes; }
    /// In format 1. Notes that are still held end at `end`.
    QByteArray file(Tempo tempo, midi::Timestamp end) const;

private:
    void add(midi::Event event);

    std::vector<midi::Event> events_;
    qint64 bytes_ = 0;
    PortNames names_;
};

} // namespace fivepin::engine

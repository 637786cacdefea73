#pragma once

#include "engine/engine.h"

namespace fivepin::engine {

/// Sends events as SourceKind::Send, with the timing that they had, from a thread of its own.
/// However it ends, it releases its notes.
class CapturePlayer final : public QObject {
    Q_OBJECT

public:
    /// Starts at once, with the first message. `source` is called on the player's thread.
    CapturePlayer(Engine& engine, midi::EventSource source);
    ~CapturePlayer() override;

signals:
    /// All has been handed to the engine, or else the source failed for this reason.
    void finished(qint64 messages, const QString& failure);

private:
    void play(const midi::EventSource& source);
    /// Returns false if the player is to stop.
    bool waitUntil(ports::Clock::time_point time);

    Engine& engine_;
    std::mutex mutex_;
    std::condition_variable woken_;
    std::atomic<bool> stopping_ = false;
    std::thread thread_;
};

} // namespace fivepin::engine

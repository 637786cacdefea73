#pragma once

#include "engine_update.h"

#include <functional>
#include <mutex>

namespace fivepin::engine {

/// Gathers updates into one until the session fetches it. Any thread may use it.
///
/// MIDI never waits for a reader: beyond the limits, events give way to a row that counts them.
class UpdateQueue {
public:
    static constexpr std::size_t kMaxEvents = 1'000'000;
    static constexpr qint64 kMaxBytes = qint64{256} << 20;
    /// Of port changes, and of warnings. The newest stay.
    static constexpr qsizetype kMaxNotices = 1000;

    /// `announce` is called when there is an update, once until the next take().
    explicit UpdateQueue(std::function<void()> announce, std::size_t maxEvents = kMaxEvents)
        : announce_(std::move(announce)), maxEvents_(maxEvents) {}

    void add(EngineUpdate fresh);
    void warn(const QString& warning);
    EngineUpdate take();

private:
    std::function<void()> announce_;
    std::size_t maxEvents_;

    std::mutex mutex_;
    EngineUpdate update_;
    EngineUpdate::State state_;
    bool stateChanged_ = false;
    qint64 bytes_ = 0;
    qint64 skipped_ = 0;
    qint64 skippedBytes_ = 0; ///< Since the start.
    midi::Event firstSkipped_;
    bool announced_ = false;
};

} // namespace fivepin::engine

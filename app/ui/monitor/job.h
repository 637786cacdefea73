#pragma once

#include "monitor/recording.h"

#include <QObject>

#include <atomic>
#include <thread>

namespace fivepin::ui {

/// Long work on a thread of its own.
class Job final : public QObject {
    Q_OBJECT

public:
    /// Starts at once. `work` may throw Error.
    explicit Job(std::function<void(const monitor::Progress&)> work);
    /// Waits for the end.
    ~Job() override { thread_.join(); }

    /// Ends the work when it next reports progress.
    void cancel() { cancelled_ = true; }
    bool wasCancelled() const { return cancelled_; }

signals:
    void progressed(int percent);
    /// `failure` is empty if the work was done.
    void finished(const QString& failure);

private:
    void run(const std::function<void(const monitor::Progress&)>& work);

    std::atomic<bool> cancelled_ = false;
    std::thread thread_;
};

} // namespace fivepin::ui

#pragma once

#include "midi/text.h"

#include <QObject>

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>

namespace fivepin::session {

/// Reads and writes files on a thread of its own, one task after another, so that the thread which
/// plays the keys never waits for a disk.
class FileWorker final : public QObject {
    Q_OBJECT

public:
    using ErrorHandler = std::function<void(const QString&)>;

    FileWorker() = default;
    /// Waits for the tasks, and reports no more of them.
    ~FileWorker() override;

    /// `work` runs on the worker's thread, and may throw Error. Then, on this object's thread,
    /// `done` gets its result, or else `onError` or failed() the error.
    template <typename Work, typename Done = void (*)()>
    void run(
        Work work, Done done = [] {}, const ErrorHandler& onError = {}) {
        start(
            [work = std::move(work), done = std::move(done)]() mutable -> std::function<void()> {
                if constexpr (std::is_void_v<decltype(work())>) {
                    work();
                    return done;
                } else {
                    return [done, result = std::make_shared<decltype(work())>(work())] {
                        done(std::move(*result));
                    };
                }
            },
            onError);
    }
    /// For starting and quitting: waits for all tasks, and for those that their results lead to.
    void finish();

signals:
    void failed(const QString& error);

private:
    /// `task` returns what to call afterwards.
    void start(std::function<std::function<void()>()> task, const ErrorHandler& onError);
    void reportFinished();
    void runTasks();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<std::function<std::function<void()>()>> tasks_;
    std::deque<std::function<void()>> finished_;
    bool ending_ = false;
    int unreported_ = 0;
    std::thread thread_; ///< From the first task on.
};

} // namespace fivepin::session

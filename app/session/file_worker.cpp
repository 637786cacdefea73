#include "file_worker.h"

namespace fivepin::session {

FileWorker::~FileWorker() {
    {
        const std::scoped_lock lock(mutex_);
        ending_ = true;
    }
    changed_.notify_all();
    if (thread_.joinable())
        thread_.join();
}

void FileWorker::start(std::function<std::function<void()>()> task, const ErrorHandler& onError) {
    ++unreported_;
    const std::scoped_lock lock(mutex_);
    tasks_.emplace_back([this, onError, attempt = std::move(task)]() -> std::function<void()> {
        const auto failure = [&](const QString& error) {
            return [=, this] { onError ? onError(error) : emit failed(error); };
        };
        try {
            return attempt();
        } catch (const Error& error) {
            return failure(error.text());
        } catch (const std::bad_alloc&) {
            return failure(tr("There is not enough memory for that file."));
        }
    });
    changed_.notify_all();
    if (!thread_.joinable())
        thread_ = std::thread([this] { runTasks(); });
}

void FileWorker::runTasks() {
    for (std::unique_lock lock(mutex_);;) {
        changed_.wait(lock, [this] { return ending_ || !tasks_.empty(); });
        if (tasks_.empty())
            return;
        auto task = std::move(tasks_.front());
        tasks_.pop_front();
        lock.unlock();
        std::function<void()> report = std::exchange(task, nullptr)();
        lock.lock();
        finished_.push_back(std::move(report));
        changed_.notify_all();
        QMetaObject::invokeMethod(this, &FileWorker::reportFinished, Qt::QueuedConnection);
    }
}

void FileWorker::reportFinished() {
    for (std::unique_lock lock(mutex_); !finished_.empty(); lock.lock()) {
        const std::function<void()> report = std::move(finished_.front());
        finished_.pop_front();
        lock.unlock();
        --unreported_;
        report();
    }
}

void FileWorker::finish() {
    while (unreported_ > 0) {
        {
            std::unique_lock lock(mutex_);
            changed_.wait(lock, [this] { return !finished_.empty(); });
        }
        reportFinished();
    }
}

} // namespace fivepin::session

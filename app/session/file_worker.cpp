#include "file_worker.h"

namespace fivepin::session {

void FileWorker::start(std::function<std::function<void()>()> task, const ErrorHandler& onError) {
    ++unreported_;
    pool_.start([this, onError, work = std::move(task)] {
        const auto failure = [&](const QString& error) {
            return [=, this] { onError ? onError(error) : emit failed(error); };
        };
        std::function<void()> report;
        try {
            report = work();
        } catch (const Error& error) {
            report = failure(error.text());
        } catch (const std::bad_alloc&) {
            report = failure(tr("There is not enough memory for that file."));
        }
        {
            const std::scoped_lock lock(mutex_);
            finished_.push_back(std::move(report));
        }
        QMetaObject::invokeMethod(this, &FileWorker::reportFinished, Qt::QueuedConnection);
    });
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
        pool_.waitForDone();
        reportFinished();
    }
}

} // namespace fivepin::session

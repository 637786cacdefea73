#include "job.h"

namespace fivepin::ui {

Job::Job(std::function<void(const monitor::Progress&)> work)
    : thread_([this, task = std::move(work)] { run(task); }) {}

/// Signals are emitted on the owner's thread, so that it has had time to connect.
void Job::run(const std::function<void(const monitor::Progress&)>& work) {
    int shown = -1;
    QString failure;
    try {
        work([&](int percent) {
            if (cancelled_)
                throw Error(tr("Cancelled."));
            if (std::exchange(shown, percent) != percent)
                QMetaObject::invokeMethod(
                    this, [=, this] { emit progressed(percent); }, Qt::QueuedConnection);
        });
    } catch (const Error& error) {
        failure = error.text();
    } catch (const std::bad_alloc&) {
        failure = tr("There is not enough memory for that. Lower the log's limit under View.");
    }
    QMetaObject::invokeMethod(
        this, [=, this] { emit finished(failure); }, Qt::QueuedConnection);
}

} // namespace fivepin::ui

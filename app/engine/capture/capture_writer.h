#pragma once

#include "engine_update.h"

#include <QDateTime>
#include <QFile>

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace fivepin::engine {

/// Appends events to a .fivepin file. A thread of its own does the writing, so MIDI never waits for
/// the disk.
class CaptureWriter {
public:
    using ErrorHandler = std::function<void(const QString&)>;

    /// A file that is already there is renamed, never overwritten: see notice(). Throws Error.
    explicit CaptureWriter(const QString& path,
                           const QDateTime& start = QDateTime::currentDateTime());
    ~CaptureWriter() { finish(); }
    CaptureWriter(const CaptureWriter&) = delete;
    CaptureWriter& operator=(const CaptureWriter&) = delete;

    QString path() const { return file_.fileName(); }

    /// Says where the earlier file went, if there was one.
    const QString& notice() const { return notice_; }

    /// `onError` is called once, on any thread, if writing has to stop.
    void start(ErrorHandler onError);
    void add(const std::vector<midi::Event>& events, const PortNames& names);
    /// Writes the rest. Returns whether the file holds every event.
    bool finish();

private:
    void moveAside();
    void run();
    void fail(const QString& cause);

    QFile file_;
    QString notice_;
    ErrorHandler onError_;
    PortNames named_;

    std::mutex mutex_;
    std::condition_variable changed_;
    QByteArray pending_;
    bool finishing_ = false;
    std::atomic<bool> failed_ = false;
    std::thread thread_;
};

} // namespace fivepin::engine

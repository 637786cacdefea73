#pragma once

#include "engine/sources/capture_player.h"
#include "job.h"
#include "session/file_worker.h"
#include "ui/views/monitor_model.h"

#include <QTimer>

namespace fivepin::ui {

/// Opens, saves, exports and replays, none of it on the window's thread.
class Captures final : public QObject {
    Q_OBJECT

public:
    enum class Scope : std::uint8_t { All, Shown, Selected };

    Captures(MonitorModel& model, engine::Engine& engine, QObject* parent);
    /// A file that is being saved is finished first.
    ~Captures() override;

    void open(const QString& path);
    /// The kind of file goes by its extension.
    void save(const QString& path, Scope scope);
    void replay(Scope scope);
    void stopReplay();
    /// Stops the replay and the work on a file.
    void cancel();
    /// Writes all further traffic to a file as it comes. An empty path ends that.
    void recordTo(const QString& path);

    qint64 countOf(Scope scope) const;
    midi::EventSource eventsOf(Scope scope,
                               monitor::RowCopies copies = monitor::RowCopies::LeftOut) const;
    /// "Saving take.csv: 40%". Empty if nothing is going on.
    QString activity() const;

signals:
    void activityChanged();
    void opened(const QString& path);
    void statusReported(const QString& text);
    void errorOccurred(const QString& text);

private:
    void start(const QString& what, std::function<void(const monitor::Progress&)> work,
               std::function<void()> done);

    MonitorModel& model_;
    engine::Engine& engine_;
    std::unique_ptr<Job> job_;
    bool isSaving_ = false;
    QString jobText_;
    QString openPath_;
    QTimer replayWatch_;
    std::atomic<qint64> replayed_ = 0;
    qint64 toReplay_ = 1;
    std::unique_ptr<engine::CapturePlayer> player_;
    session::FileWorker files_;
};

} // namespace fivepin::ui

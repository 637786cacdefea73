#pragma once

#include "engine/engine.h"
#include "midi/stream_reader.h"

#include <QElapsedTimer>
#include <QTimer>
#include <deque>

namespace fivepin::engine {

/// Sends files of messages one after another, at a pace that old gear can take.
class FileTransfer final : public QObject {
    Q_OBJECT

public:
    static constexpr int kSlowestRate = 100;

    struct Pace {
        BytesPerSecond rate; ///< 0 for as fast as the port goes.
        /// From one message's leaving to the next.
        std::chrono::milliseconds gap{0};
    };

    explicit FileTransfer(Engine& engine);

    void setPace(Pace pace) { pace_ = pace; }
    /// Only the whole messages among the bytes are sent.
    void start(QByteArrayList files);
    /// Drops the rest. A SysEx that is under way is ended with F7.
    void cancel();
    /// Call with every update. A loss on an output ends the sending.
    void observe(const EngineUpdate& update);

    bool isSending() const { return sending_; }
    /// How many files have left whole.
    qsizetype filesSent() const { return filesSent_; }
    int percent() const;

signals:
    void progressed();
    /// Not after cancel().
    void finished(bool whole);

private:
    void sendBatch();
    void onAllSent();
    void readBatch();

    Engine& engine_;
    Pace pace_;
    QByteArrayList files_;
    qsizetype file_ = 0;
    qsizetype offset_ = 0;
    qsizetype filesSent_ = 0;
    std::vector<midi::Event> batch_;
    midi::StreamReader reader_;
    qint64 total_ = 0;
    qint64 read_ = 0;
    qint64 given_ = 0;
    qint64 left_ = 0; ///< Of the bytes given, so many are known to have left.
    bool sending_ = false;
    bool waiting_ = false;
    QElapsedTimer sinceGiven_;
    std::chrono::milliseconds leastTime_{};
    QTimer gap_;
};

} // namespace fivepin::engine

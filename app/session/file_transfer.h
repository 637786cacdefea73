#pragma once

#include "engine/capture/engine_update.h"
#include "midi/message_file.h"
#include "midi/stream_reader.h"

#include <QElapsedTimer>
#include <QTimer>
#include <deque>

namespace fivepin::session {

class Session;

/// Sends files of messages to one output, one after another, at a pace that old gear can take.
class FileTransfer final : public QObject {
    Q_OBJECT

public:
    static constexpr int kSlowestRate = 100;

    struct Pace {
        engine::BytesPerSecond rate; ///< 0 for as fast as the port goes.
        /// From one message's leaving to the next.
        std::chrono::milliseconds gap{0};
    };

    explicit FileTransfer(Session& session);

    void setPace(Pace pace) { pace_ = pace; }
    /// Only the whole messages among the bytes are sent. A loss of any of them ends the sending,
    /// and so does the output's going away.
    void start(QList<midi::MessageFile> files, const ports::PortSpec& output);
    /// Drops the rest. A SysEx that is under way is ended with F7.
    void cancel();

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
    void onAllSent(engine::Ticket ticket);
    void checkForLoss(const engine::RouteCounts& added);
    void followBacklog();
    void fail();
    void readBatch();

    Session& session_;
    ports::PortSpec output_;
    Pace pace_;
    QList<midi::MessageFile> files_;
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
    std::optional<engine::Ticket> awaited_;
    QElapsedTimer sinceGiven_;
    std::chrono::milliseconds leastTime_{};
    midi::Timestamp delay_{}; ///< From the start of the last batch to that of the one that is read.
    QTimer gap_;
};

} // namespace fivepin::session

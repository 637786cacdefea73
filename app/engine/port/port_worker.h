#pragma once

#include "port_mailbox.h"
#include "sender.h"

#include <QObject>
#include <QTimer>

namespace fivepin::engine {

using PortFactory = std::function<std::unique_ptr<ports::Port>(
    ports::PortListener&, const ports::PortSpec&, midi::Direction)>;

/// Keeps one port open, opening it again whenever it is lost, and moves bytes between it and a
/// mailbox. It lives on the port's thread.
class PortWorker final : public QObject, private ports::PortListener, private Sender::Listener {
    Q_OBJECT

public:
    PortWorker(PortMailbox& mailbox, PortStatus status, const PortFactory& makePort);
    ~PortWorker() override;

signals:
    /// The port has been closed for good, as the mailbox asked.
    void finished();

private:
    enum class Phase : std::uint8_t { Closed, Opening, Open, Failed, Finished };

    void onOpened(const QString& name, const QString& identity) override;
    void onFailed(const ports::Problem& problem) override;
    void onAdvice(const std::optional<ports::Problem>& advice) override;
    void onReceived(midi::Bytes bytes, ports::Clock::time_point time) override;
    void onPlayed(Message message, ports::Clock::time_point time) override;
    void onLost(const ports::Loss& loss) override;
    void onBoard(const ports::BoardStatus& board) override;
    void onSent(const midi::Event& message, ports::Clock::time_point time) override;
    void onNotSent(qint64 bytes, const QString& reason) override;

    void open();
    void close();
    void closeAfterFailure();
    void work();
    bool send();
    void beginEnding(Ending ending);
    void finish();
    void reportBacklog();
    void publish(PortStatus::State state, const std::optional<ports::Problem>& problem);

    PortMailbox& mailbox_;
    PortStatus status_;
    std::unique_ptr<ports::Port> port_;
    Sender sender_;
    Phase phase_ = Phase::Closed;
    std::optional<ports::Problem> advice_;
    std::optional<ports::Clock::time_point> waitingSince_; ///< Since the port last took a byte.
    std::optional<ports::Clock::time_point> endBy_;
    bool releasesAtEnd_ = false;
    qint64 reportedBacklog_ = 0;
    QTimer checkTimer_;
    QTimer retryTimer_;
    QTimer workTimer_;
};

} // namespace fivepin::engine

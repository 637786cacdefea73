#pragma once

#include "engine/capture/capture_writer.h"
#include "engine/port/port_manager.h"
#include "ports/catalog.h"
#include "update_queue.h"

namespace fivepin::engine {

/// Moves MIDI on a thread of its own, for the window and the command line alike. No call waits for
/// a port, except stop().
class Engine final : public QObject {
    Q_OBJECT

public:
    explicit Engine(std::unique_ptr<CaptureWriter> capture = nullptr,
                    PortFactory makePort = ports::makePort);
    ~Engine() override;

    void apply(const Setup& setup);
    /// The rules that the inputs go through.
    void setRules(mapping::RuleSet ruleSet);
    /// To every output. The events must be complete messages.
    void send(std::vector<midi::Event> messages, BytesPerSecond rate = {});
    void send(Message message) { send({midi::Event::of(message)}); }
    /// A tick, Start, Continue, Stop or Song Position for every output, ahead of a backlog where
    /// that can be. With a tempo, a board is told to make its own ticks.
    void sendClock(Message message, std::optional<Tempo> tempo = std::nullopt);
    void sendTo(const ports::PortSpec& port, const midi::Event& message);
    void command(const ports::PortSpec& board, ports::BoardCommand command);
    /// Drops what waits to be sent, and releases the notes on the outputs that it waited for.
    void cancel();
    /// Releases every note on every output, ahead of any backlog.
    void panic();
    /// Leads to allSent().
    void askWhenSent();

    /// Finishes the capture that was being written, if any, and returns false if it is incomplete.
    bool setCapture(std::unique_ptr<CaptureWriter> capture);
    /// Empty unless a capture is being written.
    QString capturePath() const;

    /// The time as events have it, and the moment at which that was zero.
    midi::Timestamp now() const;
    QDateTime startTime() const { return startTime_; }

    /// Closes the ports and finishes the capture. The last update can be taken afterwards. Returns
    /// false if the capture is incomplete.
    bool stop(Ending ending);

    EngineUpdate takeUpdate() { return updates_.take(); }

signals:
    /// Emitted once until takeUpdate() is called.
    void updateReady();
    /// All that was sent before askWhenSent() has left, or is in the update as lost.
    void allSent();

private:
    using Command = std::function<void(PortManager&)>;

    void post(Command command);
    void run(const PortFactory& makePort);

    const ports::Clock::time_point epoch_ = ports::Clock::now();
    const QDateTime startTime_ = QDateTime::currentDateTime();
    std::mutex captureMutex_; ///< Only the owner's thread changes capture_.
    std::unique_ptr<CaptureWriter> capture_;
    UpdateQueue updates_;
    std::shared_ptr<WakeEvent> wakeEvent_ = std::make_shared<WakeEvent>();
    std::mutex mutex_;
    std::vector<Command> commands_;

    // Only the engine's thread uses these.
    bool asked_ = false;
    std::optional<ports::Clock::time_point> stopBy_;

    std::unique_ptr<QThread> thread_;
};

} // namespace fivepin::engine

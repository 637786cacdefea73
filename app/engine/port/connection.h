#pragma once

#include "engine/engine_update.h"
#include "input_decoder.h"
#include "loss_tally.h"
#include "port_thread.h"

namespace fivepin::engine {

/// One port as the engine sees it. It turns what the port's thread reports into events.
class Connection {
public:
    class Listener {
    public:
        /// Anything that arrived, whether a message or not.
        virtual void onInput(Connection& from, const midi::Event& event) = 0;
        /// The input ended or lost bytes, so a Note Off may never come.
        virtual void onInputBroken(Connection& from) = 0;

    protected:
        ~Listener() = default;
    };

    /// Events and changes are added to `update`. `epoch` is their time zero.
    Connection(const PortStatus& status, const PortFactory& makePort,
               std::shared_ptr<WakeEvent> wakeEvent, ports::Clock::time_point epoch,
               EngineUpdate& update, Listener& listener);

    const PortStatus& status() const { return status_; }
    /// A duplex port changes its use without being closed.
    void setUse(bool input, bool output);

    void send(const midi::Event& message, BytesPerSecond rate = {});
    /// For a message that has just come in: if it is a real-time one, it may overtake a backlog.
    void forward(const midi::Event& message);
    void command(ports::BoardCommand command);
    void silence(Silence silence);
    void end(Ending ending);

    /// Comes first: once the port has reported that it is closed, its input is complete.
    void collectReport();
    /// Returns false if there is more to collect at once.
    bool collectInput();
    /// When collecting is next needed, if nothing rings the wake event before.
    std::optional<midi::Timestamp> deadline() const;

    qint64 backlogBytes() const { return backlogBytes_; }
    bool isIdle() const { return idle_; }
    bool hasUnloggedLoss() const { return losses_.deadline().has_value(); }
    bool isEnding() const { return ending_; }
    bool isFinished() const { return finished_; }
    bool takesOutput() const { return status_.output && !ending_; }

    /// Counts bytes that will not go out.
    void lose(qint64 bytes, const QString& reason);

private:
    void enqueue(const midi::Event& message, bool mayOvertake, BytesPerSecond rate = {});
    bool decodeInput();
    void receive(midi::Event event);
    void breakInput();
    void logLossesIfDue();
    void log(midi::Event event, midi::Direction direction);
    midi::Timestamp sinceEpoch(ports::Clock::time_point time) const;

    PortStatus status_;
    ports::Clock::time_point epoch_;
    EngineUpdate& update_;
    Listener& listener_;
    PortThread thread_;
    InputDecoder decoder_;
    LossTally losses_;
    qint64 backlogBytes_ = 0;
    bool cueWaits_ = false; ///< Continue must not overtake the Song Position before it.
    bool idle_ = true;
    bool ending_ = false;
    bool closed_ = false;
    bool finished_ = false;
};

} // namespace fivepin::engine

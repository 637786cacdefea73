#pragma once

#include "engine/wake_event.h"
#include "input_queue.h"
#include "output_queue.h"
#include "port_status.h"

#include <functional>
#include <memory>
#include <vector>

namespace fivepin::engine {

/// What becomes of sounding notes when a port is closed.
enum class Ending : std::uint8_t { ReleaseNotes, LeaveNotes };

/// All that the engine and the thread of one port share.
class PortMailbox {
public:
    struct Sent {
        midi::Event message;
        ports::Clock::time_point time;
    };
    struct Report {
        std::vector<Sent> sent;
        std::vector<ports::Loss> notSent;
        std::vector<PortStatus> statuses; ///< Every change, so that a short outage is seen too.
        qint64 backlogBytes = 0;
        bool idle = true;      ///< All that was put in the output queue has left, or is lost.
        bool finished = false; ///< The port is closed for good.
    };

    explicit PortMailbox(std::shared_ptr<WakeEvent> wakeEvent) : wakeEvent_(std::move(wakeEvent)) {}

    InputQueue& inputQueue() { return inputQueue_; }
    OutputQueue& outputQueue() { return outputQueue_; }

    // For the engine.
    /// Call after adding to the output queue.
    void wakePort();
    void command(ports::BoardCommand command);
    void end(Ending ending);
    Report takeReport();

    // For the port's thread.
    /// `wake` is called on the engine's thread, once until acknowledge(). Null withdraws it.
    void setWaker(std::function<void()> wake);
    /// Returns how the port is to end, if it is to.
    std::optional<Ending> acknowledge();
    std::vector<ports::BoardCommand> takeCommands();
    /// Idle is believed only if nothing has been added since acknowledge().
    void setIdle();
    void amendReport(const std::function<void(Report&)>& change);
    void wakeRouter() { wakeEvent_->wake(); }

private:
    std::shared_ptr<WakeEvent> wakeEvent_;
    InputQueue inputQueue_;
    OutputQueue outputQueue_;

    std::mutex mutex_;
    std::function<void()> wake_;
    bool woken_ = false;
    std::optional<Ending> ending_;
    std::vector<ports::BoardCommand> commands_;
    Report report_;
};

} // namespace fivepin::engine

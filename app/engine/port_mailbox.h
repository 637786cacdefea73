#pragma once

#include "doorbell.h"
#include "inbox.h"
#include "outbox.h"
#include "port_status.h"

#include <functional>
#include <memory>
#include <vector>

namespace fivepin::engine {

/// What becomes of sounding notes when a port is closed.
enum class Ending : std::uint8_t { ReleaseNotes, LeaveNotes };

/// All that the router and the thread of one port share.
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
        bool idle = true;      ///< All that was put in the outbox has left, or is lost.
        bool finished = false; ///< The port is closed for good.
    };

    explicit PortMailbox(std::shared_ptr<Doorbell> doorbell) : doorbell_(std::move(doorbell)) {}

    Inbox& inbox() { return inbox_; }
    Outbox& outbox() { return outbox_; }

    // For the router.
    /// Call after adding to the outbox.
    void wakePort();
    void command(ports::BoardCommand command);
    void end(Ending ending);
    Report takeReport();

    // For the port's thread.
    /// `wake` is called on the router's thread, once until acknowledge(). Null withdraws it.
    void setWaker(std::function<void()> wake);
    /// Returns how the port is to end, if it is to.
    std::optional<Ending> acknowledge();
    std::vector<ports::BoardCommand> takeCommands();
    /// Idle is believed only if nothing has been added since acknowledge().
    void setIdle();
    void amendReport(const std::function<void(Report&)>& change);
    void wakeRouter() { doorbell_->ring(); }

private:
    std::shared_ptr<Doorbell> doorbell_;
    Inbox inbox_;
    Outbox outbox_;

    std::mutex mutex_;
    std::function<void()> wake_;
    bool woken_ = false;
    std::optional<Ending> ending_;
    std::vector<ports::BoardCommand> commands_;
    Report report_;
};

} // namespace fivepin::engine

#pragma once

#include "port_worker.h"

#include <QThread>

namespace fivepin::engine {

/// Runs one port on a thread of its own, until its mailbox is told to end.
class PortThread {
public:
    PortThread(const PortStatus& status, const PortFactory& makePort,
               std::shared_ptr<WakeEvent> wakeEvent);
    /// A thread that is stuck in a driver is left behind rather than waited for.
    ~PortThread();
    PortThread(const PortThread&) = delete;
    PortThread& operator=(const PortThread&) = delete;

    PortMailbox& mailbox() const { return *mailbox_; }

private:
    std::shared_ptr<PortMailbox> mailbox_;
    std::unique_ptr<QThread> thread_;
};

} // namespace fivepin::engine

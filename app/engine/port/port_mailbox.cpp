#include "port_mailbox.h"

#include <utility>

namespace fivepin::engine {

void PortMailbox::wakePort() {
    const std::scoped_lock lock(mutex_);
    report_.idle = false;
    if (!std::exchange(woken_, true) && wake_)
        wake_();
}

void PortMailbox::command(ports::BoardCommand command) {
    {
        const std::scoped_lock lock(mutex_);
        commands_.push_back(command);
    }
    wakePort();
}

std::vector<ports::BoardCommand> PortMailbox::takeCommands() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(commands_, {});
}

void PortMailbox::end(Ending ending) {
    {
        const std::scoped_lock lock(mutex_);
        ending_ = ending;
    }
    wakePort();
}

PortMailbox::Report PortMailbox::takeReport() {
    const std::scoped_lock lock(mutex_);
    Report lasting;
    lasting.backlogBytes = report_.backlogBytes;
    lasting.idle = report_.idle;
    lasting.finished = report_.finished;
    return std::exchange(report_, std::move(lasting));
}

void PortMailbox::setWaker(std::function<void()> wake) {
    const std::scoped_lock lock(mutex_);
    wake_ = std::move(wake);
    if (woken_ && wake_)
        wake_();
}

std::optional<Ending> PortMailbox::acknowledge() {
    const std::scoped_lock lock(mutex_);
    woken_ = false;
    return ending_;
}

void PortMailbox::setIdle() {
    const std::scoped_lock lock(mutex_);
    if (!woken_ && !std::exchange(report_.idle, true))
        wakeEvent_->wake();
}

void PortMailbox::amendReport(const std::function<void(Report&)>& change) {
    {
        const std::scoped_lock lock(mutex_);
        change(report_);
    }
    wakeEvent_->wake();
}

} // namespace fivepin::engine

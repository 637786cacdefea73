#include "port_mailbox.h"

#include <utility>

namespace fivepin::engine {

bool PortMailbox::post(Request request) {
    {
        const std::scoped_lock lock(mutex_);
        if (const auto* send = std::get_if<Send>(&request)) {
            const Source source = send->message.source;
            const qint64 size = std::ssize(send->message.bytes());
            if (requests_.size() >= OutputQueue::kMaxMessages ||
                bytes_ + size > OutputQueue::kMaxBytes) {
                overflowed_.insert(source);
                return false;
            }
            bytes_ += size;
        }
        requests_.push_back(std::move(request));
        if (requests_.size() > 1)
            return true;
    }
    if (const std::scoped_lock lock(wakeMutex_); wake_)
        wake_();
    return true;
}

PortMailbox::Report PortMailbox::takeReport() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(report_, {});
}

void PortMailbox::setWaker(std::function<void()> wake) {
    const std::scoped_lock lock(wakeMutex_);
    wake_ = std::move(wake);
    if (wake_)
        wake_();
}

std::vector<PortMailbox::Request> PortMailbox::takeRequests() {
    const std::scoped_lock lock(mutex_);
    for (const Source source : std::exchange(overflowed_, {}))
        requests_.emplace_back(Cancel{source});
    bytes_ = 0;
    return std::exchange(requests_, {});
}

} // namespace fivepin::engine

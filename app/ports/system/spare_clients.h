#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace fivepin::ports {

/// JACK clients that no port is using, kept for the next one.
///
/// If a client closes just as another program's comes or goes, JACK 2 may hang: see
/// jack_shutdown.h. A device that restarts would cause exactly that, so its client stays open.
template <typename Client>
class SpareClients {
public:
    /// Null if there is none.
    std::unique_ptr<Client> take() {
        const std::scoped_lock lock(mutex_);
        if (clients_.empty())
            return nullptr;
        std::unique_ptr<Client> client = std::move(clients_.back());
        clients_.pop_back();
        return client;
    }

    void keep(std::unique_ptr<Client> client) {
        const std::scoped_lock lock(mutex_);
        clients_.push_back(std::move(client));
    }

private:
    std::mutex mutex_;
    std::vector<std::unique_ptr<Client>> clients_;
};

} // namespace fivepin::ports

#pragma once

#include "jack_client.h"

namespace fivepin::ports::jack {

/// An input that times each message by its frame: from one port, virtual, or a spy.
class Input final : public Endpoint, private Client::Handler {
public:
    /// Throws Error.
    Input(JackSystem& system, const EndpointRequest& request, PortListener& listener);

    bool followChanges() override;
    PortTiming timing() const override { return {.backdating = client_.periodLength()}; }

private:
    void process(void* buffer, const Period& period) override;
    void onDisconnected(const QString& other) override;
    bool followSenders();

    JackSystem& system_;
    const std::optional<QString> spied_;
    PortListener& listener_;
    // Made here, since the real-time thread must not allocate.
    const Loss overflow_;
    const Loss gap_;
    Clock::time_point latest_ = Clock::now();
    bool hasReceived_ = false;
    /// Counts down the periods that may still bring the last bytes of a sender that has gone.
    std::atomic<int> senderGoneIn_ = 0;
    Client client_; ///< Last, since it calls process() as soon as it is there.
};

} // namespace fivepin::ports::jack

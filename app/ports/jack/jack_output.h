#pragma once

#include "jack_client.h"
#include "ports/system/pacer.h"
#include "timed_ring.h"

namespace fivepin::ports::jack {

/// An output, to one port or virtual. Every message is placed on the frame of its time, plus one
/// constant delay, so that messages keep their spacing.
class Output final : public Endpoint, private Client::Handler {
public:
    /// Throws Error.
    Output(JackSystem& system, const EndpointRequest& request, PortListener& listener);
    ~Output() override;

    bool followChanges() override;
    void check() override;
    PortTiming timing() const override;
    std::size_t write(Bytes rest, Clock::time_point time, Pace pace) override;
    bool drained() override;
    std::optional<QString> refusal(std::size_t size) const override;

private:
    void process(void* buffer, const Period& period) override;

    JackSystem& system_;
    PortListener& listener_;
    TimedRing ring_;
    Pacer pacer_;
    bool reachesHardware_ = false;
    bool reachesPipeWireBridge_ = false;
    std::atomic<std::uint64_t> periods_ = 0;
    std::atomic<std::uint64_t> deliveredBy_ =
        0;                             ///< The period by which all that was taken has arrived.
    std::atomic<qint64> tooLarge_ = 0; ///< Bytes that fitted no empty buffer.
    std::optional<Client> client_;     ///< Last, since it calls process() as soon as it is there.
};

} // namespace fivepin::ports::jack

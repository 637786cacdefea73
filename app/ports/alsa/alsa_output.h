#pragma once

#include "alsa_input.h"
#include "alsa_receiver.h"
#include "alsa_scheduler.h"
#include "ports/system/announcements.h"
#include "ports/system/pacer.h"

#include <atomic>

namespace fivepin::ports::alsa {

/// An output, to one port or virtual. It goes no faster than its slowest receiver, and leaves out
/// one that has stopped, so that the others play on.
class Output final : public Endpoint, private Client::PortHandler {
public:
    /// Throws Error.
    Output(Client& client, const EndpointRequest& request, PortListener& listener);
    ~Output() override;

    bool followChanges() override;
    void check() override;
    PortTiming timing() const override;
    std::size_t write(Bytes rest, Clock::time_point time, Pace pace) override;
    bool drained() override;

private:
    void onEvent(const snd_seq_event_t& event, Clock::time_point time) override;
    void measureReceivers();
    /// Whether all receivers that are not left out can take an event of this size.
    bool makeRoom(std::size_t size);
    void takeBack(Receiver& receiver);
    /// Returns false if it must be offered again.
    bool deliver(Bytes bytes, Clock::time_point time);
    /// To all subscribers, or to one receiver. Returns 0 or an errno.
    int send(Bytes bytes, Clock::time_point time, const Receiver* only);
    void countForPace(std::size_t size, Pace pace);
    void reportBounces();
    void reportUnread(const Receiver& receiver);

    Client& client_;
    const std::optional<Address> peer_;
    PortListener& listener_;
    std::unique_ptr<snd_midi_event_t, void (*)(snd_midi_event_t*)> encoder_ = newEventCodec();
    Scheduler scheduler_;
    Pacer pacer_;
    std::vector<Receiver> receivers_;
    AnnouncementFlag announced_;
    bool inSysEx_ = false;
    bool hasAdvised_ = false;
    std::atomic<bool> bounced_ = false;
    Client::OwnPort port_;
};

} // namespace fivepin::ports::alsa

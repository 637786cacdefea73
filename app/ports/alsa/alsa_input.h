#pragma once

#include "alsa_client.h"
#include "ports/system/midi_system.h"
#include "ports/system/sender_merger.h"

namespace fivepin::ports::alsa {

/// An input, timed by the kernel's stamps: from one port, virtual, or a spy.
class Input final : public Endpoint, private Client::PortHandler {
public:
    /// Throws Error.
    Input(Client& client, const EndpointRequest& request, PortListener& listener);

    bool followChanges() override;
    void check() override;

private:
    void onEvent(const snd_seq_event_t& event, Clock::time_point time) override;
    void onOverrun() override;
    void onSenderGone(Address sender) override;
    bool followSenders();

    Client& client_;
    const EndpointRequest request_;
    PortListener& listener_;
    std::unique_ptr<snd_midi_event_t, void (*)(snd_midi_event_t*)> decoder_;
    SenderMerger merger_;
    Clock::time_point latest_;
    Client::OwnPort port_; ///< Last, since events come as soon as it is there.
};

/// Turns events into bytes and back, with every status byte spelt out.
std::unique_ptr<snd_midi_event_t, void (*)(snd_midi_event_t*)> newEventCodec();

} // namespace fivepin::ports::alsa

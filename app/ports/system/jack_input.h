#pragma once

#include "ports/port.h"

#include <jack/types.h>

namespace fivepin::ports {

/// A JACK client with one MIDI input. RtMidi's gives all messages of a period the same time, which
/// makes a steady clock look unsteady; this one times each by its frame.
class JackInput {
public:
    /// Throws Error.
    JackInput(PortListener& listener, const QString& clientName, const QString& portName);

    /// Returns whether JACK agreed.
    bool connectFrom(const QString& source);

private:
    void process(jack_nframes_t frames);

    PortListener& listener_;
    Clock::time_point latest_ = Clock::now();
    jack_port_t* port_ = nullptr;
    std::unique_ptr<jack_client_t, int (*)(jack_client_t*)> client_;
};

} // namespace fivepin::ports

#pragma once

#include "bridge_io.h"
#include "din_switch.h"

namespace fivepin {
namespace link {

/// Runs the board's MIDI clock: the transport bytes, and each tick handed to the hardware in time.
class ClockDriver {
public:
    bool running() const { return running_; }
    Tempo tempo() const { return generator_.tempo(); }
    void setTempo(Tempo tempo) { generator_.setTempo(tempo); }

    /// `transport` is Start, Continue or Stop. Returns false if there is no room for it yet.
    bool control(BridgeIo& io, DinSwitch& din, Type transport);
    void poll(BridgeIo& io, DinSwitch& din);

private:
    ClockGenerator generator_;
    bool running_ = false;
    bool scheduled_ = false;
};

} // namespace link
} // namespace fivepin

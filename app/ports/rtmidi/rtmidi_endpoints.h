#pragma once

#include "ports/system/midi_system.h"

#include <RtMidi.h>

#include <QStringList>

namespace fivepin::ports::rtmidi {

/// In the order of the indices by which RtMidi opens them, which shift whenever one comes or goes.
QStringList portNames(RtMidi& client);

/// Connects to the request's peer. Throws Error or RtMidiError.
std::unique_ptr<Endpoint> openEndpoint(const MidiSystem& system, RtMidi::Api api,
                                       const EndpointRequest& request, PortListener& listener);

} // namespace fivepin::ports::rtmidi

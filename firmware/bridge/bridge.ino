// The Fivepin bridge: carries MIDI between the USB serial port and a pair of DIN sockets.
// Install the project's `core` folder as an Arduino library to build it in the IDE.

#include <Fivepin.h>

#include "mega_io.h"

namespace {

MegaIo io;
fivepin::link::Bridge bridge(io, fivepin::link::Board::Mega);

} // namespace

void setup() {
    MegaIo::begin();
}

void loop() {
    bridge.poll();
    if (!bridge.busy())
        MegaIo::sleepUntilInterrupt();
}

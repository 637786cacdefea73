// Sends Start, and then MIDI clock at 125 BPM.
#include <Fivepin.h>

#ifdef HAVE_HWSERIAL1
HardwareSerial& din = Serial1;
#else
HardwareSerial& din = Serial;
#endif

using namespace fivepin;

ClockGenerator ticks;

void setup() {
    din.begin(31250);
    din.write(Message::start().status());
    ticks.setTempo(Tempo::fromHundredths(12500));
    ticks.restart(micros());
}

void loop() {
    if (static_cast<int32_t>(micros() - ticks.nextTick()) >= 0) {
        din.write(Message::clock().status());
        ticks.advance();
    }
}

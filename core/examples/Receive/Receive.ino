// Lights the board's LED while any note is held.
#include <Fivepin.h>

#ifdef HAVE_HWSERIAL1
HardwareSerial& din = Serial1;
#else
HardwareSerial& din = Serial;
#endif

using namespace fivepin;

struct Lamp : ParserSink {
    NoteList held;

    void onMessage(Message message, bool /*underRunningStatus*/) {
        held.observe(message);
        digitalWrite(LED_BUILTIN, held.empty() ? LOW : HIGH);
    }
};

Parser parser;
Lamp lamp;

void setup() {
    pinMode(LED_BUILTIN, OUTPUT);
    din.begin(31250);
}

void loop() {
    if (din.available() > 0)
        parser.feed(static_cast<uint8_t>(din.read()), lamp);
}

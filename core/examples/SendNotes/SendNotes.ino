// Plays a chord, note by note, again and again.
#include <Fivepin.h>

#ifdef HAVE_HWSERIAL1
HardwareSerial& din = Serial1;
#else
HardwareSerial& din = Serial;
#endif

using namespace fivepin;

void send(Message message) {
    din.write(message.bytes(), message.size());
}

void setup() {
    din.begin(31250);
}

void loop() {
    const Channel channel = Channel::fromNumber(1);
    const Note notes[] = {Note(60), Note(64), Note(67)};
    for (const Note note : notes) {
        send(Message::noteOn(channel, note, Value7(100)));
        delay(200);
        send(Message::noteOff(channel, note));
    }
}

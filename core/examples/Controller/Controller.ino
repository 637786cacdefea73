// A button from D4 to ground, a fader on A0, and an encoder on D2 and D3.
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

const Channel channel = Channel::fromNumber(1);
const controls::Travel travel = {controls::Reading(0), controls::Reading(1023),
                                 controls::kUsualNoise, false, false};

controls::Button button;
controls::Pot fader;
controls::Quadrature encoder;
Value7 volume;
uint32_t lastMs = 0;

void setup() {
    for (uint8_t pin = 2; pin <= 4; ++pin)
        pinMode(pin, INPUT_PULLUP);
    din.begin(31250);
}

void loop() {
    const auto elapsed = static_cast<uint8_t>(millis() - lastMs);
    lastMs += elapsed;

    if (button.update(digitalRead(4) == LOW, elapsed))
        send(Message::noteOn(channel, Note(60), Value7(button.isDown() ? 100 : 0)));

    if (fader.update(controls::Reading(analogRead(A0)), elapsed)) {
        const Value7 value = lsb(travel.valueAt(fader.position(), Value14(0), Value14(127)));
        if (value != volume)
            send(Message::controlChange(channel, Controller(7), volume = value));
    }

    encoder.sample(digitalRead(2) == HIGH, digitalRead(3) == HIGH);
    if (const int8_t steps = encoder.take(4, 15))
        send(Message::controlChange(channel, Controller(16),
                                    encodeRelative(Relative::TwosComplement, steps)));
}

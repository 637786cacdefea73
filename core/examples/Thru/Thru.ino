// Passes on whole messages and SysEx, and leaves out Active Sensing and stray bytes.
#include <Fivepin.h>

#ifdef HAVE_HWSERIAL1
HardwareSerial& din = Serial1;
#else
HardwareSerial& din = Serial;
#endif

using namespace fivepin;

struct Passer : ParserSink {
    // With running status, what goes out is hardly ever longer than what came in.
    Encoder encoder{withRunningStatus()};

    static EncoderOptions withRunningStatus() {
        EncoderOptions options;
        options.runningStatus = true;
        return options;
    }
    static void send(const Encoded& bytes) { din.write(bytes.begin(), bytes.size()); }

    void onMessage(Message message, bool /*underRunningStatus*/) {
        if (message.type() != Type::ActiveSensing)
            send(encoder.encode(message, millis()));
    }
    void onSysExStart() { send(encoder.beginSysEx()); }
    void onSysExByte(Value7 byte) { send(encoder.sysExByte(byte)); }
    void onSysExEnd(bool terminated) {
        terminated ? send(encoder.endSysEx()) : encoder.abandonSysEx();
    }
};

Parser parser;
Passer passer;

void setup() {
    din.begin(31250);
}

void loop() {
    if (din.available() > 0)
        parser.feed(static_cast<uint8_t>(din.read()), passer);
}

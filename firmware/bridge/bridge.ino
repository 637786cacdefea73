// The Fivepin bridge: carries MIDI between the USB serial port and a pair of DIN sockets.
// Install the project's `core` folder as an Arduino library to build it in the IDE.
// board.h lists the boards and their pins.

#include <Fivepin.h>
#include <avr/eeprom.h>
#include <avr/sleep.h>

#include "din_service.h"
#include "din_uart.h"
#include "host_link.h"
#include "watchdog.h"

using fivepin::link::Micros;

class Hardware final : public fivepin::link::BridgeIo {
public:
    Micros micros() override { return timebase::micros(); }

    bool readHost(uint8_t& byte) override { return host_link::read(byte); }
    uint8_t roomToHost() override { return host_link::room(); }
    void writeHost(const uint8_t* bytes, uint8_t size) override { host_link::write(bytes, size); }

    void wakeDin() override {
        const NoInterrupts guard;
        if (din_uart::canWrite())
            din_service::run();
    }
    void scheduleTick(Micros time) override { din_service::scheduleTick(time); }
    bool tickScheduled() override { return din_service::tickScheduled(); }
    void cancelTick() override { din_service::cancelTick(); }

    uint8_t load(uint16_t address) override { return eeprom_read_byte(cell(address)); }
    void store(uint16_t address, uint8_t value) override {
        eeprom_update_byte(cell(address), value);
    }

private:
    static uint8_t* cell(uint16_t address) {
        return reinterpret_cast<uint8_t*>(address); // NOLINT(performance-no-int-to-ptr)
    }
};

Hardware hardware;
fivepin::link::Bridge bridge(hardware, din_service::dinSwitch, kBoard);

void setup() {
    watchdog::begin();
    SMCR = SLEEP_MODE_IDLE | _BV(SE);
    timebase::begin();
    bridge.begin();
    host_link::begin();
    din_uart::begin();
}

void loop() {
    if (!host_link::wantsBootloader())
        watchdog::feed();
    bridge.poll();
    host_link::poll();

    // An interrupt just before the sleep costs at most the millisecond until timer 0 ends it.
    if (!bridge.busy() && !host_link::hasInput())
        sleep_cpu();
}

#pragma once

#include <Fivepin.h>

/// The Mega 2560's hardware, as the bridge needs it.
///
///   USB link  USART0
///   DIN IN    USART1, D19 (RX1)
///   DIN OUT   USART1, D18 (TX1)
///
/// The registers are driven directly: HardwareSerial blocks when full, drops input without a count
/// and keeps no time of arrival.
class MegaIo final : public fivepin::link::BridgeIo {
public:
    static void begin();
    /// Returns at once if input is waiting, and within a millisecond in any case.
    static void sleepUntilInterrupt();

    fivepin::link::Micros micros() override;
    bool readHost(uint8_t& byte) override;
    bool writeHost(const uint8_t* bytes, uint8_t size) override;
    bool readDin(fivepin::link::DinByte& byte) override;
    bool dinCanWrite() override;
    void writeDin(uint8_t byte) override;
    bool dinIdle() override;

private:
    bool wroteDin_ = false;
};

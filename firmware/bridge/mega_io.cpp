#include "mega_io.h"

#include <Arduino.h>
#include <avr/sleep.h>

#ifndef __AVR_ATmega2560__
#error "The Fivepin bridge runs on the Arduino Mega 2560. Choose that board."
#endif

namespace {

constexpr uint32_t kDinBaudRate = 31250;
constexpr uint8_t kDinInPin = 19;

fivepin::Ring<uint8_t, 256> fromHost;
fivepin::Ring<uint8_t, 128> toHost;
fivepin::Ring<fivepin::link::DinByte, 16> fromDin;
fivepin::Ring<uint8_t, 8> toDin;
uint8_t dinOverruns = 0; // Touched by the DIN IN interrupt only.

void countOverrun() {
    if (dinOverruns != 0xFF)
        ++dinOverruns;
}

} // namespace

// A byte lost here spoils its frame's checksum, and is reported that way.
ISR(USART0_RX_vect) {
    const uint8_t byte = UDR0;
    fromHost.push(byte);
}

ISR(USART0_UDRE_vect) {
    uint8_t byte = 0;
    if (toHost.pop(byte))
        UDR0 = byte;
    else
        UCSR0B &= static_cast<uint8_t>(~_BV(UDRIE0));
}

ISR(USART1_RX_vect) {
    const uint8_t flags = UCSR1A; // They describe the byte in UDR1, so they are read first.
    const uint8_t value = UDR1;
    if ((flags & _BV(DOR1)) != 0)
        countOverrun();
    if (fromDin.push({micros(), value, dinOverruns, (flags & _BV(FE1)) != 0}))
        dinOverruns = 0;
    else
        countOverrun();
}

ISR(USART1_UDRE_vect) {
    uint8_t byte = 0;
    if (toDin.pop(byte)) {
        // "Transmit complete" is cleared after the write, or the byte before could still set it.
        UDR1 = byte;
        UCSR1A = _BV(TXC1);
    } else {
        UCSR1B &= static_cast<uint8_t>(~_BV(UDRIE1));
    }
}

void MegaIo::begin() {
    UCSR0A = _BV(U2X0);
    UBRR0 = F_CPU / 8 / fivepin::link::kBaudRate - 1;
    UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);

    pinMode(kDinInPin, INPUT_PULLUP); // With no circuit fitted, the input idles.
    UCSR1A = 0;
    UBRR1 = F_CPU / 16 / kDinBaudRate - 1;
    UCSR1C = _BV(UCSZ11) | _BV(UCSZ10);
    UCSR1B = _BV(RXEN1) | _BV(TXEN1) | _BV(RXCIE1);

    SMCR = SLEEP_MODE_IDLE | _BV(SE);
}

void MegaIo::sleepUntilInterrupt() {
    cli();
    if (fromHost.empty() && fromDin.empty()) {
        sei(); // Takes effect after the next instruction, so no wake-up can be missed.
        sleep_cpu();
    }
    sei();
}

fivepin::link::Micros MegaIo::micros() {
    return ::micros();
}

bool MegaIo::readHost(uint8_t& byte) {
    return fromHost.pop(byte);
}

bool MegaIo::writeHost(const uint8_t* bytes, uint8_t size) {
    if (toHost.room() < size)
        return false;
    for (uint8_t i = 0; i < size; ++i)
        toHost.push(bytes[i]);
    UCSR0B |= _BV(UDRIE0);
    return true;
}

bool MegaIo::readDin(fivepin::link::DinByte& byte) {
    return fromDin.pop(byte);
}

bool MegaIo::dinCanWrite() {
    return toDin.room() > 0;
}

void MegaIo::writeDin(uint8_t byte) {
    toDin.push(byte);
    UCSR1B |= _BV(UDRIE1);
    wroteDin_ = true;
}

bool MegaIo::dinIdle() {
    return !wroteDin_ || (toDin.empty() && (UCSR1A & _BV(TXC1)) != 0);
}

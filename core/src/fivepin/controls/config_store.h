#pragma once

#include "layout.h"

namespace fivepin {
namespace controls {

/// Keeps a configuration in one of two slots. A new one is written to the other, and a single byte
/// then makes it count, so a power cut leaves the old or the new.
///
/// Io has `load`, and the static functions `void store(uint16_t, uint8_t)` and `bool isStoring()`.
/// Call nothing here while that holds.
template <typename Io, Board Kind>
class ConfigStore {
public:
    /// Takes a few milliseconds.
    void begin() {
        const uint8_t choice = Io::load(kChoiceAt);
        // Any other byte is of a write that was cut off, and then both slots hold what they should.
        if (choice != kSecond && isWhole(addressOf(kFirst)))
            slot_ = kFirst;
        else if (choice != kFirst && isWhole(addressOf(kSecond)))
            slot_ = kSecond;
    }

    bool hasConfig() const { return slot_ != 0; }
    uint16_t address() const { return addressOf(slot_); }

    void beginWriting() {
        written_ = 0;
        crc_ = kCrcStart;
        tried_ = false;
    }

    /// Two bytes, the low one first. Call again with the same until it returns true.
    bool write(uint16_t bytes) {
        if (written_ >= slotBytes(Kind))
            return true;
        const auto at = static_cast<uint16_t>(addressOf(otherSlot()) + written_);
        const auto wanted = static_cast<uint8_t>(written_ % 2 == 0 ? bytes : bytes >> 8);
        tried_ = !tried_ && Io::load(at) != wanted;
        if (tried_) {
            Io::store(at, wanted);
            return false;
        }
        crc_ = addToCrc(crc_, Io::load(at)); // What was read back, so that a worn cell shows.
        return ++written_ % 2 == 0;
    }

    /// Changes nothing unless what was written is whole.
    void commit() {
        if (crc_ == 0 && written_ == lengthAt(addressOf(otherSlot()))) {
            slot_ = otherSlot();
            Io::store(kChoiceAt, slot_);
        }
        beginWriting();
    }

private:
    static constexpr uint8_t kChoiceAt = 2;
    static constexpr uint8_t kFirstSlotAt = 16;
    static constexpr uint8_t kFirst = 0xA5;
    static constexpr uint8_t kSecond = 0x5A;

    static uint16_t addressOf(uint8_t slot) {
        return static_cast<uint16_t>(kFirstSlotAt + (slot == kSecond ? slotBytes(Kind) : 0));
    }
    uint8_t otherSlot() const { return slot_ == kFirst ? uint8_t{kSecond} : uint8_t{kFirst}; }

    /// 0 for what is no configuration that this firmware knows.
    static uint16_t lengthAt(uint16_t address) {
        const Record<Io> header = {Io(), address};
        const uint16_t length = header.wide(LengthAt);
        return header.byte(VersionAt) == kConfigVersion && length > RecordsAt &&
                       length <= slotBytes(Kind)
                   ? length
                   : 0;
    }
    static bool isWhole(uint16_t address) {
        uint16_t crc = kCrcStart;
        for (uint16_t left = lengthAt(address); left > 0; --left)
            crc = addToCrc(crc, Io::load(address++));
        return crc == 0;
    }

    uint16_t written_ = 0;
    uint16_t crc_ = 0;
    uint8_t slot_ = 0;
    bool tried_ = false;
};

} // namespace controls
} // namespace fivepin

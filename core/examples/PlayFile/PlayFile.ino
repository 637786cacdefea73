// Plays a Standard MIDI File from flash, once, on DIN OUT. For a song of your own, paste in the
// output of `xxd -i < song.mid`.
#include <Fivepin.h>

#ifdef HAVE_HWSERIAL1
HardwareSerial& din = Serial1;
#else
HardwareSerial& din = Serial;
#endif

// clang-format off
const uint8_t kSong[] PROGMEM = {
    'M', 'T', 'h', 'd', 0, 0, 0, 6, 0, 1, 0, 3, 0, 96, // Three tracks, 96 ticks a beat
    'M', 'T', 'r', 'k', 0, 0, 0, 27,
    0, 0xF0, 5, 0x7E, 0x7F, 0x09, 0x01, 0xF7,          // GM System On
    0, 0xFF, 0x51, 3, 0x07, 0xA1, 0x20,                // 120 BPM
    0x81, 0x40, 0xFF, 0x51, 3, 0x06, 0x1A, 0x80,       // After two beats, 150 BPM
    0, 0xFF, 0x2F, 0,
    'M', 'T', 'r', 'k', 0, 0, 0, 23,                   // The tune
    96, 0x90, 64, 100, 48, 64, 0, 48, 67, 100, 48, 67, 0, 48, 72, 100, 96, 72, 0,
    0, 0xFF, 0x2F, 0,
    'M', 'T', 'r', 'k', 0, 0, 0, 17,                   // The bass
    108, 0x91, 48, 90, 96, 48, 0, 24, 43, 90, 96, 43, 0,
    0, 0xFF, 0x2F, 0};
// clang-format on

struct Flash {
    const uint8_t* bytes;
    uint32_t count;

    uint32_t size() const { return count; }
    uint8_t at(uint32_t offset) const { return pgm_read_byte(bytes + offset); }
};

using fivepin::smf::Event;

const Flash flash = {kSong, sizeof kSong};
fivepin::smf::Sequence<Flash, 16> song(flash);
Event event;
bool playing = false;
uint32_t start = 0;

void setup() {
    din.begin(31250);
    playing = song.next(event);
    start = micros();
}

void loop() {
    // Every time counts from the start, so lateness does not add up.
    const uint32_t due = start + static_cast<uint32_t>(song.time());
    if (!playing || static_cast<int32_t>(micros() - due) < 0)
        return;
    if (event.kind == Event::Kind::Message)
        din.write(event.message.bytes(), event.message.size());
    if (event.kind == Event::Kind::SysEx)
        din.write(fivepin::kSysExStart);
    if (event.kind == Event::Kind::SysEx || event.kind == Event::Kind::Escape) {
        for (uint32_t index = 0; index < event.length; ++index)
            din.write(flash.at(event.data + index));
    }
    playing = song.next(event);
}

#include "flood.h"

#include <jack/jack.h>
#include <jack/midiport.h>

namespace fivepin::bench {

Flood::Flood() : client_(jack_client_open("flood", JackNoStartServer, nullptr)) {
    if (client_ == nullptr)
        qFatal("There is no JACK server. scripts/bench starts one.");
    port_ = jack_port_register(client_, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    jack_set_process_callback(
        client_,
        [](jack_nframes_t frames, void* self) {
            static_cast<Flood*>(self)->process(frames);
            return 0;
        },
        this);
    jack_activate(client_);
}

Flood::~Flood() {
    jack_client_close(client_);
}

Message Flood::messageAt(qint64 index) {
    // Each group of five is on one channel. Its note ends in the group after.
    const auto hashOf = [](qint64 group) {
        return static_cast<quint64>(group) * 0x9E3779B97F4A7C15U >> 32U;
    };
    const quint64 hash = hashOf(index / 5 - (index % 5 == 4 ? 1 : 0));
    const auto part = [hash](unsigned shift, unsigned count) {
        return static_cast<int>((hash >> shift) % count);
    };
    const Channel channel = Channel::fromIndex(part(0, 16));
    const Note note(36 + part(4, 61));
    switch (index % 5) {
    case 0: return Message::noteOn(channel, note, Value7(1 + part(12, 127)));
    case 1: return Message::controlChange(channel, Controller(1), Value7(part(14, 128)));
    case 2:
        return Message::controlChange(channel, Controller(70 + part(8, 8)), Value7(part(20, 128)));
    case 3: return Message::pitchBend(channel, Value14(part(10, 16384)));
    default: return Message::noteOff(channel, note, Value7());
    }
}

void Flood::start(int perSecond, int seconds) {
    perSecond_ = perSecond;
    wanted_ += qint64{perSecond} * seconds;
}

bool Flood::connectTo(const char* port) {
    return jack_port_by_name(client_, port) != nullptr && jack_connect(client_, kPort, port) == 0;
}

int Flood::listeners() const {
    return jack_port_connected(port_);
}

void Flood::process(jack_nframes_t frames) {
    void* buffer = jack_port_get_buffer(port_, frames);
    jack_midi_clear_buffer(buffer);
    const qint64 rate = jack_get_sample_rate(client_);
    for (jack_nframes_t frame = 0; frame < frames && !isDone(); ++frame) {
        for (credit_ += perSecond_; credit_ >= rate && !isDone(); credit_ -= rate) {
            const Message message = messageAt(sent_);
            if (jack_midi_event_write(buffer, frame, message.bytes(), message.size()) == 0)
                ++sent_;
        }
    }
}

} // namespace fivepin::bench

#include "jack_input.h"

#include "midi/text.h"

#include <jack/jack.h>
#include <jack/midiport.h>

namespace fivepin::ports {

JackInput::JackInput(PortListener& listener, const QString& clientName, const QString& portName)
    : listener_(listener),
      client_(jack_client_open(clientName.toUtf8().constData(), JackNoStartServer, nullptr),
              jack_client_close) {
    if (!client_)
        throw Error(Text::tr("JACK takes no further client."));
    port_ = jack_port_register(client_.get(), portName.toUtf8().constData(), JACK_DEFAULT_MIDI_TYPE,
                               JackPortIsInput, 0);
    jack_set_process_callback(
        client_.get(),
        [](jack_nframes_t frames, void* self) {
            static_cast<JackInput*>(self)->process(frames);
            return 0;
        },
        this);
    if (port_ == nullptr || jack_activate(client_.get()) != 0)
        throw Error(Text::tr("JACK refused the port."));
}

bool JackInput::connectFrom(const QString& source) {
    return jack_connect(client_.get(), source.toUtf8().constData(), jack_port_name(port_)) == 0;
}

void JackInput::process(jack_nframes_t frames) {
    void* buffer = jack_port_get_buffer(port_, frames);
    const std::uint32_t count = jack_midi_get_event_count(buffer);
    const Clock::time_point now = Clock::now();
    const auto jackNow = static_cast<std::int64_t>(jack_get_time());
    // A buffer holds what arrived during the period before this one.
    const jack_nframes_t start = jack_last_frame_time(client_.get()) - frames;
    for (std::uint32_t index = 0; index < count; ++index) {
        jack_midi_event_t event;
        if (jack_midi_event_get(&event, buffer, index) != 0)
            continue;
        const auto at =
            static_cast<std::int64_t>(jack_frames_to_time(client_.get(), start + event.time));
        latest_ = std::clamp(now + std::chrono::microseconds(at - jackNow), latest_, now);
        listener_.onReceived({event.buffer, event.size}, latest_);
    }
    if (const std::uint32_t lost = jack_midi_get_lost_event_count(buffer); lost > 0)
        listener_.onLost(
            {midi::Direction::In, lost,
             QStringLiteral("at least, since JACK had no room for that many messages")});
}

} // namespace fivepin::ports

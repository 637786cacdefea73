#pragma once

#include "ports/port.h"

#include <fluidsynth/types.h>

#include <memory>

namespace fivepin::ports {

class JackSystem;

/// FluidSynth with a General MIDI soundfont.
class Synth {
public:
    static constexpr int kSampleRate = 48000;

    /// Loads the soundfont that FIVEPIN_SOUNDFONT names, or the system's. Throws Error.
    Synth();
    ~Synth();
    Synth(const Synth&) = delete;
    Synth& operator=(const Synth&) = delete;

    /// Tries a running JACK server, then PulseAudio (or PipeWire in its place), then ALSA.
    bool startAudio();
    /// False before startAudio() has succeeded, and after the JACK server in use has stopped.
    bool checkAudio();

    /// Plays one whole message, which may be a SysEx.
    void play(Bytes message);
    /// Renders the next frames, for use while no audio output is running.
    void render(std::span<float> left, std::span<float> right);

private:
    void play(Message message);

    std::unique_ptr<fluid_settings_t, void (*)(fluid_settings_t*)> settings_;
    std::unique_ptr<fluid_synth_t, void (*)(fluid_synth_t*)> synth_;
    std::shared_ptr<JackSystem> jack_;
    std::unique_ptr<fluid_audio_driver_t, void (*)(fluid_audio_driver_t*)> audio_;
};

} // namespace fivepin::ports

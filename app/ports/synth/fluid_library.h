#pragma once

#include <fluidsynth.h>

#include <QtGlobal>

namespace fivepin::ports {

/// FluidSynth brings some fifty libraries with it, which take longer to load than most commands
/// take to run. So it is loaded when the synth is first used.
class FluidLibrary {
    static QFunctionPointer resolve(const char* name);

public:
// NOLINTBEGIN(bugprone-macro-parentheses): the argument names a member.
#define FIVEPIN_FLUID(name)                                                                        \
    decltype(&::name) name = reinterpret_cast<decltype(&::name)>(resolve(#name))
    // NOLINTEND(bugprone-macro-parentheses)
    FIVEPIN_FLUID(delete_fluid_audio_driver);
    FIVEPIN_FLUID(delete_fluid_settings);
    FIVEPIN_FLUID(delete_fluid_synth);
    FIVEPIN_FLUID(fluid_audio_driver_register);
    FIVEPIN_FLUID(fluid_is_soundfont);
    FIVEPIN_FLUID(fluid_set_log_function);
    FIVEPIN_FLUID(fluid_settings_setint);
    FIVEPIN_FLUID(fluid_settings_setnum);
    FIVEPIN_FLUID(fluid_settings_setstr);
    FIVEPIN_FLUID(fluid_synth_all_sounds_off);
    FIVEPIN_FLUID(fluid_synth_bank_select);
    FIVEPIN_FLUID(fluid_synth_cc);
    FIVEPIN_FLUID(fluid_synth_channel_pressure);
    FIVEPIN_FLUID(fluid_synth_key_pressure);
    FIVEPIN_FLUID(fluid_synth_noteoff);
    FIVEPIN_FLUID(fluid_synth_noteon);
    FIVEPIN_FLUID(fluid_synth_pitch_bend);
    FIVEPIN_FLUID(fluid_synth_program_change);
    FIVEPIN_FLUID(fluid_synth_set_channel_type);
    FIVEPIN_FLUID(fluid_synth_set_gain);
    FIVEPIN_FLUID(fluid_synth_set_gen);
    FIVEPIN_FLUID(fluid_synth_sfload);
    FIVEPIN_FLUID(fluid_synth_sysex);
    FIVEPIN_FLUID(fluid_synth_system_reset);
    FIVEPIN_FLUID(fluid_synth_write_float);
    FIVEPIN_FLUID(new_fluid_audio_driver);
    FIVEPIN_FLUID(new_fluid_audio_driver2);
    FIVEPIN_FLUID(new_fluid_settings);
    FIVEPIN_FLUID(new_fluid_synth);
#undef FIVEPIN_FLUID
};

/// Throws Error if the library cannot be loaded.
const FluidLibrary& fluid();

} // namespace fivepin::ports

#include "midi_system.h"

#include "alsa_system.h"
#include "jack_system.h"
#include "midi/text.h"

namespace fivepin::ports {

std::shared_ptr<MidiSystem> MidiSystem::get(PortSpec::Kind api) {
    if (api == PortSpec::Kind::Alsa)
        return openAlsaSystem();
    return JackSystem::get();
}

Problem MidiSystem::absence(PortSpec::Kind api) {
    if (api == PortSpec::Kind::Alsa) {
        return {Text::tr("The ALSA sequencer is not available."),
                Text::tr("Load it with \"sudo modprobe snd-seq\", and check that you may open "
                         "/dev/snd/seq.")};
    }
    return {Text::tr("No JACK server is running."), Text::tr("Start one to use JACK ports.")};
}

} // namespace fivepin::ports

#include "synth_port.h"

#include "midi/text.h"
#include "ports/port_spec.h"
#include "synth.h"

namespace fivepin::ports {
namespace {

constexpr std::chrono::seconds kAudioRetry{1};

class SynthPort final : public Port {
public:
    using Port::Port;

    void open() override {
        try {
            synth_ = std::make_unique<Synth>();
        } catch (const Error& error) {
            listener().onFailed(
                {error.text(), Text::tr("Install libfluidsynth3 and timgm6mb-soundfont. "
                                        "FIVEPIN_SOUNDFONT can name another .sf2 file.")});
            return;
        }
        retryAt_ = {};
        check();
        listener().onOpened(PortSpec::synth().label(), PortSpec::synth().toString());
    }

    void close() override { synth_.reset(); }

    void check() override {
        if (synth_->checkAudio())
            return listener().onAdvice(std::nullopt);
        if (Clock::now() < retryAt_)
            return;
        // Said first, since a server that hangs holds up the next step.
        if (synth_->hasSounded()) {
            listener().onAdvice(Problem{
                Text::tr(
                    "The built-in synth is silent: its sound server or audio device has stopped."),
                Text::tr("It sounds again as soon as that is back.")});
        }
        retryAt_ = Clock::now() + (synth_->hasSounded() ? kAudioRetry : 3 * kAudioRetry);
        if (!synth_->startAudio() && !synth_->hasSounded()) {
            listener().onAdvice(
                Problem{Text::tr("The built-in synth is silent: there is no audio device."),
                        Text::tr("Connect one, or start PipeWire, PulseAudio or JACK.")});
        }
    }

    std::size_t write(Bytes rest, Clock::time_point /*time*/) override {
        // With nothing rendering, notes would pile up and all sound when a device appears.
        // Programs and controllers still count.
        const bool isNoteOn = (rest[0] & 0xF0) == static_cast<int>(Type::NoteOn);
        if (synth_->checkAudio() || !isNoteOn)
            synth_->play(rest);
        return rest.size();
    }

private:
    std::unique_ptr<Synth> synth_;
    Clock::time_point retryAt_;
};

} // namespace

std::unique_ptr<Port> makeSynthPort(PortListener& listener) {
    return std::make_unique<SynthPort>(listener);
}

bool hasSynth() {
    return true;
}

} // namespace fivepin::ports

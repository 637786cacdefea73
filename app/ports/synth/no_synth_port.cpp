#include "synth_port.h"

#include "midi/text.h"

namespace fivepin::ports {
namespace {

class MissingSynthPort final : public Port {
public:
    using Port::Port;

    void open() override {
        listener().onFailed({Text::tr("This Fivepin was built without its synth."),
                             Text::tr("Choose another output, or build with FIVEPIN_SYNTH on.")});
    }
    void close() override {}
    std::size_t write(Bytes /*rest*/, Clock::time_point /*time*/) override { return 0; }
};

} // namespace

std::unique_ptr<Port> makeSynthPort(PortListener& listener) {
    return std::make_unique<MissingSynthPort>(listener);
}

bool hasSynth() {
    return false;
}

} // namespace fivepin::ports

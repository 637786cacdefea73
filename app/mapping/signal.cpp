#include "signal.h"

namespace fivepin::mapping {

bool Address::sustains() const {
    return type == SignalType::Note ||
           (type == SignalType::Cc &&
            (number == cc::kSustain.value() || number == cc::kSostenuto.value()));
}

bool Signal::isTrigger() const {
    return type == SignalType::Transport || (type == SignalType::Program && number) ||
           (type == SignalType::SysEx && !sysex.hasValue());
}

Range fullRange(SignalType type, std::optional<Bits> bits, const SysExTemplate& sysex) {
    const bool wide = type == SignalType::Cc14 || type == SignalType::PitchBend ||
                      (isParameter(type) && bits != Bits::Seven) ||
                      (type == SignalType::SysEx && sysex.isWide());
    return {Level(0), Level(wide ? 16383 : 127)};
}

} // namespace fivepin::mapping

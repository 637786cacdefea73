#include "message_spec.h"

namespace fivepin::mapping {

Address Address::withPort(const QString& port) const {
    constexpr std::uint32_t kHighestHash = 0xFFFFFF; // All that key() has room for.
    return {type, channel, number,
            port.isEmpty()
                ? 0
                : 1 + static_cast<std::uint32_t>(qHash(port.toCaseFolded()) % kHighestHash)};
}

bool Address::sustains() const {
    return type == MessageType::Note ||
           (type == MessageType::Cc &&
            (number == cc::kSustain.value() || number == cc::kSostenuto.value()));
}

bool MessageSpec::isTrigger() const {
    return type == MessageType::Transport || (type == MessageType::Program && number) ||
           (type == MessageType::SysEx && !sysex.hasValue());
}

Range fullRange(MessageType type, std::optional<Bits> bits, const SysExTemplate& sysex) {
    const bool wide = type == MessageType::Cc14 || type == MessageType::PitchBend ||
                      (isParameter(type) && bits != Bits::Seven) ||
                      (type == MessageType::SysEx && sysex.isWide());
    return {Level(0), Level(wide ? 16383 : 127)};
}

} // namespace fivepin::mapping

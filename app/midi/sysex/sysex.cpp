#include "sysex.h"

#include "decoders.h"
#include "manufacturers.h"
#include "midi/hex.h"
#include "midi/text.h"
#include "universal/universal.h"

#include <algorithm>

namespace fivepin::midi::sysex {

Decoded decode(Bytes message) {
    const Bytes id = message.empty() ? Bytes() : manufacturerId(message.subspan(1));
    if (id.empty())
        return {};
    const DecodeFunction decoder = message.back() == kSysExEnd ? decoderFor(id) : nullptr;
    std::optional<Decoded> decoded = decoder != nullptr ? decoder(message) : std::nullopt;
    return decoded ? std::move(*decoded) : Decoded{manufacturerText(id)};
}

QString summary(Bytes message) {
    const Decoded decoded = decode(message);
    if (!decoded.checksum)
        return decoded.name;
    if (decoded.checksum->isRight())
        return Text::tr("%1, checksum right").arg(decoded.name);
    return Text::tr("Wrong checksum %1, should be %2: %3")
        .arg(toHex(decoded.checksum->sent.value()), toHex(decoded.checksum->right.value()),
             decoded.name);
}

std::vector<ModuleSetting> moduleSettings(Bytes message) {
    constexpr std::size_t kLongest = 256; // No block of GS or XG parameters is longer.
    if (message.size() > kLongest || message.empty() || message.front() != kSysExStart)
        return {};
    Decoded decoded = decode(message);
    return decoded.hasWrongChecksum() ? std::vector<ModuleSetting>() : std::move(decoded.settings);
}

bool isReset(Bytes message) {
    return std::ranges::count(moduleSettings(message), ModuleSetting::Kind::Reset,
                              &ModuleSetting::kind) > 0;
}

std::optional<TimeCode> fullTimeCode(Bytes message) {
    const auto universal = Universal::from(message);
    return universal ? universal->fullTimeCode() : std::nullopt;
}

std::optional<QString> identity(Bytes message) {
    const auto universal = Universal::from(message);
    return universal ? universal->identity() : std::nullopt;
}

} // namespace fivepin::midi::sysex

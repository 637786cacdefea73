// Roland and Boss.

#include "midi/hex.h"
#include "midi/sysex/decoders.h"
#include "midi/text.h"
#include "module_maps.h"

namespace fivepin::midi::sysex {
namespace {

constexpr std::uint8_t kDataRequest = 0x11;
constexpr std::uint8_t kDataSet = 0x12;
constexpr std::uint8_t kGsModel = 0x42;
constexpr std::uint8_t kDisplayModel = 0x45;
constexpr std::size_t kModelAt = 3;

// clang-format off
/// Each has an address, a size or data, and a checksum. The last three are of the handshake.
constexpr auto kRolandCommands = std::to_array<NamedCode>({
    {kDataRequest, "Data Request"}, {kDataSet, "Data Set"}, {0x40, "Want to Send Data"},
    {0x41, "Request Data"}, {0x42, "Handshake Data Set"},
});
// clang-format on

/// The command follows a model ID, whose length the message does not give. Most IDs end at their
/// first byte above 0. Later ones, such as 01 05 07, go on from there.
std::optional<std::size_t> rolandCommandAt(Bytes message) {
    constexpr std::size_t kLongestTail = 4;
    const auto isCommandAt = [&](std::size_t at) {
        return at + 4 < message.size() && (message[at] == kDataRequest || message[at] == kDataSet);
    };
    std::size_t first = kModelAt;
    while (message[first] == 0)
        ++first;
    const bool isHandshake = first == kModelAt && message[first] >= 0x10 && message.size() >= 10 &&
                             message[first + 1] >= 0x40 && message[first + 1] <= 0x42;
    if (isHandshake)
        return first + 1;
    // Of several places that could be the command, one at which the message adds up counts.
    std::optional<std::size_t> found;
    for (std::size_t at = first + 1; at <= first + kLongestTail; ++at) {
        if (!isCommandAt(at))
            continue;
        if (Checksum::ofSum(message, at + 1).isRight() ||
            (at == first + 1 && message[first] >= 0x10))
            return at;
        found = found.value_or(at);
    }
    return found;
}

std::optional<Decoded> decodeSoundCanvas(std::uint8_t model, Bytes body) {
    if (body.size() <= 3)
        return std::nullopt;
    if (model == kGsModel)
        return decodeGsParameter(body.first(3), body.subspan(3));
    if (model != kDisplayModel || body[0] != 0x10 || body[1] != 0)
        return std::nullopt;
    const QString text = asciiText(body.subspan(3));
    return Decoded{Text::tr("GS Display \"%1\"").arg(text), {}, {{"display_text", text}}};
}

} // namespace

std::optional<Decoded> decodeRoland(Bytes message) {
    // The oldest gear has a format number from 30 on in place of the device ID, and no checksum.
    if (message.size() < 9 || (message[2] > 0x1F && message[2] != 0x7F))
        return std::nullopt;
    const std::optional<std::size_t> at = rolandCommandAt(message);
    if (!at)
        return std::nullopt;
    const Bytes model = message.subspan(kModelAt, *at - kModelAt);
    const Bytes body = message.subspan(*at + 1, message.size() - *at - 3);
    std::optional<Decoded> decoded = model.size() == 1 && message[*at] == kDataSet
                                         ? decodeSoundCanvas(model[0], body)
                                         : std::nullopt;
    if (!decoded)
        decoded =
            Decoded{Text::tr("Roland %1, model %2")
                        .arg(nameOfCode(kRolandCommands, message[*at]), toShortHex(model, 6))};
    decoded->checksum = Checksum::ofSum(message, *at + 1);
    return decoded;
}

} // namespace fivepin::midi::sysex

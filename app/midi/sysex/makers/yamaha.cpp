#include "midi/hex.h"
#include "midi/sysex/decoders.h"
#include "midi/text.h"
#include "module_maps.h"

#include <QJsonArray>

#include <algorithm>

namespace fivepin::midi::sysex {
namespace {

constexpr std::uint8_t kXgModel = 0x4C;

/// A dump of one voice or a bank, from an FM synth.
struct VoiceFormat {
    std::uint8_t format;
    const char* synth;
    std::size_t voices;
    std::size_t voiceSize;
    std::size_t nameAt;
};
constexpr auto kVoiceFormats = std::to_array<VoiceFormat>({
    {0x00, "DX7", 1, 155, 145},
    {0x09, "DX7", 32, 128, 118},
    {0x03, "DX21 or TX81Z", 1, 93, 77},
    {0x04, "DX21 or TX81Z", 32, 128, 57},
});

/// XG and its kin, whose checksum covers the count and the address too.
constexpr auto kAddressedModels =
    std::to_array<std::uint8_t>({0x49, 0x4B, kXgModel, 0x59, 0x5C, 0x5E, 0x5F, 0x6B});

std::optional<Decoded> decodeVoices(Bytes message) {
    constexpr std::size_t kDataAt = 6;
    constexpr std::size_t kNameSize = 10;
    // The size decides, since many files have a wrong count in their header.
    const auto* known = std::ranges::find_if(kVoiceFormats, [&](const VoiceFormat& row) {
        return row.format == message[3] &&
               message.size() == kDataAt + row.voices * row.voiceSize + 2;
    });
    if (known == kVoiceFormats.end())
        return std::nullopt;
    QStringList names;
    for (std::size_t voice = 0; voice < known->voices; ++voice)
        names += asciiText(
                     message.subspan(kDataAt + voice * known->voiceSize + known->nameAt, kNameSize))
                     .trimmed();
    const QString form = known->voices == 1 ? Text::tr("Yamaha %1 voice \"%2\"")
                                            : Text::tr("Yamaha %1 bank of 32 voices: \"%2\"");
    return Decoded{form.arg(QLatin1String(known->synth), names.join(u"\", \"")),
                   Checksum::ofSum(message, kDataAt),
                   {{"voices", QJsonArray::fromStringList(names)}}};
}

/// A checksum is judged only where the count of bytes shows which layout the dump has.
std::optional<Decoded> decodeYamahaDump(Bytes message) {
    if (message.size() < 9)
        return std::nullopt;
    if (auto voices = decodeVoices(message))
        return voices;
    const std::uint8_t model = message[3];
    const auto counts = [&](std::size_t at, std::size_t others) {
        return (std::size_t{message[at]} << 7U | message[at + 1]) + others == message.size();
    };
    const QString name = Text::tr("Yamaha Bulk Dump, format %1").arg(toHex(model));
    if (std::ranges::count(kAddressedModels, model) > 0 && counts(4, 11)) {
        Decoded decoded{name, Checksum::ofSum(message, 4)};
        if (model != kXgModel)
            return decoded;
        const Bytes address = message.subspan(6, 3);
        decoded.name = Text::tr("Yamaha XG Bulk Dump, address %1").arg(toHex(address));
        if (auto parameters = decodeXgParameter(address, message.subspan(9, message.size() - 11)))
            decoded.settings = std::move(parameters->settings);
        return decoded;
    }
    if ((model <= 0x0A || model == 0x7A || model == 0x7E) && counts(4, 8))
        return Decoded{name, Checksum::ofSum(message, 6)};
    if (model == 0x7F && message[4] == 0x1C && counts(5, 9)) // The reface, Montage and their kin.
        return Decoded{name, Checksum::ofSum(message, 7)};
    return std::nullopt;
}

std::optional<Decoded> decodeYamahaParameter(Bytes message) {
    if (message[3] != kXgModel || message.size() < 9)
        return std::nullopt;
    const Bytes address = message.subspan(4, 3);
    std::optional<Decoded> known =
        decodeXgParameter(address, message.subspan(7, message.size() - 8));
    return known ? known : Decoded{Text::tr("XG Parameter Change, address %1").arg(toHex(address))};
}

} // namespace

std::optional<Decoded> decodeYamaha(Bytes message) {
    if (message.size() < 5)
        return std::nullopt;
    switch (message[2] >> 4) { // The lower half is the device number.
    case 0: return decodeYamahaDump(message);
    case 1: return decodeYamahaParameter(message);
    case 2: return Decoded{Text::tr("Yamaha Dump Request, format %1").arg(toHex(message[3]))};
    default: return std::nullopt;
    }
}

} // namespace fivepin::midi::sysex

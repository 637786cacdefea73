#include "parameter_block.h"

#include "midi/hex.h"
#include "midi/text.h"

#include <algorithm>

namespace fivepin::midi::sysex {
namespace {

QString parameterValueText(const ModuleParameter& parameter, Bytes data) {
    using enum ModuleParameter::Form;
    const int value = data[0];
    switch (parameter.form) {
    case Number: break;
    case Centred: return value == 64 ? "0" : QString::asprintf("%+d", value - 64);
    case Switch: return value == 0 ? Text::tr("off") : Text::tr("on");
    case Channel: return value < kChannelCount ? QString::number(value + 1) : Text::tr("off");
    case Program: return QString::number(value + 1);
    case Bytes: return toShortHex(data, 8);
    case Word:
        if (QString word = nameOfCode(parameter.words, value); !word.isEmpty())
            return data.size() == 2 && data[1] != 0
                       ? Text::tr("%1, variation %2").arg(word).arg(data[1])
                       : word;
    }
    return QString::number(value);
}

} // namespace

std::optional<Decoded> ParameterBlock::decode(std::uint8_t address, Bytes data) const {
    const auto first = std::ranges::find(parameters, address, &ModuleParameter::address);
    if (first == parameters.end() || data.empty())
        return std::nullopt;
    Decoded decoded;
    int further = 0;
    for (const ModuleParameter& parameter : parameters) {
        const int offset = parameter.address - address;
        if (offset < 0 || offset >= std::ssize(data))
            continue;
        further += offset > 0 ? 1 : 0;
        if (parameter.setting != ModuleSetting::Kind::None)
            decoded.settings.push_back({parameter.setting, standard, Value7(data[offset]), part});
    }
    decoded.name = Text::tr("%1 %2 = %3")
                       .arg(title, QLatin1String(first->name),
                            parameterValueText(*first, further > 0 ? data.first(1) : data));
    if (further > 0)
        decoded.name = Text::tr("%1, and %2 more").arg(decoded.name).arg(further);
    return decoded;
}

} // namespace fivepin::midi::sysex

#pragma once

#include "midi/sysex/decoded.h"

namespace fivepin::midi::sysex {

/// One of a sound module's parameters, at an address within its block.
struct ModuleParameter {
    enum class Form : std::uint8_t {
        Number,
        Centred, ///< 64 is 0.
        Switch,
        Channel,
        Program,
        Bytes, ///< Several that make one value.
        Word,  ///< One of `words`.
    };

    std::uint8_t address;
    const char* name;
    Form form = Form::Number;
    ModuleSetting::Kind setting = ModuleSetting::Kind::None;
    std::span<const NamedCode> words{};
};

/// The parameters whose addresses differ only in their last byte, in GS or XG.
struct ParameterBlock {
    Standard standard;
    QString title; ///< "GS part 11".
    std::span<const ModuleParameter> parameters;
    Channel part{};

    /// For `data` written from `address` on. Nothing if the first parameter is not known.
    std::optional<Decoded> decode(std::uint8_t address, Bytes data) const;
};

} // namespace fivepin::midi::sysex

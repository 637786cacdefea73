#pragma once

// What a file says about an instrument. Every format is read into this.

#include "midi/event.h"
#include "value_names.h"

#include <QMap>

#include <bitset>

namespace fivepin::midi {

using ChannelSet = std::bitset<kChannelCount>;
inline constexpr ChannelSet kAllChannels{0xFFFF};

/// How a range such as 0 to 255 is put into two 7-bit halves. No file format says.
enum class Packing : std::uint8_t {
    Unknown,
    Low,  ///< As it is: 255 is 1 and 127.
    High, ///< Its highest seven bits are the coarse half: 255 is 127 and 64.
};

/// One kind of message that sets a parameter.
struct Access {
    enum class Kind : std::uint8_t { Controller, Rpn, Nrpn };

    Kind kind = Kind::Controller;
    Value14 number{};
    std::optional<Controller> fine{}; ///< With it, two controllers carry the value.
    ValueScale scale{};
    std::optional<Value14> initial{};
    Packing packing = Packing::Unknown;

    bool hasHalves() const { return kind != Kind::Controller || fine; }
    /// How many of the 14 bits of its halves carry the value, from the top.
    int bits() const {
        return packing == Packing::Low ? 14 : std::max<int>(7, std::bit_width(scale.max.value()));
    }
    bool operator==(const Access& other) const = default;
};

struct DeviceParameter {
    QString name;
    QString section{};
    QString description{};
    std::vector<Access> accesses{}; ///< Never empty. A controller comes first.

    bool operator==(const DeviceParameter& other) const = default;
};

/// The values of controllers 0 and 32. The device ignores one that is left out.
struct BankSelect {
    std::optional<Value7> coarse{};
    std::optional<Value7> fine{};

    int halves() const { return (coarse ? 1 : 0) + (fine ? 1 : 0); }
    bool fits(Value14 bank) const {
        return coarse.value_or(msb(bank)) == msb(bank) && fine.value_or(lsb(bank)) == lsb(bank);
    }
    bool operator==(const BankSelect& other) const = default;
};

/// By note.
using KeyNames = QMap<int, QString>;

struct Patch {
    QString name;
    Program program{};
    BankSelect bank{};
    KeyNames keys{};

    bool operator==(const Patch& other) const = default;
};

struct PatchBank {
    QString name;
    std::vector<Patch> patches{};
    /// What else chooses it, such as a SysEx. Channel messages are on channel 1 here.
    std::vector<Event> commands{};
    ChannelSet channels = kAllChannels;
    /// Its names hold in any bank that has none of its own.
    bool isFallback = false;

    bool operator==(const PatchBank& other) const = default;
};

/// Names of keys that belong to no one patch.
struct KeyMap {
    KeyNames names;
    ChannelSet channels = kAllChannels;
    BankSelect bank{};
    std::optional<Program> program{};
    bool drums = false; ///< Its notes need no Note Off.

    bool operator==(const KeyMap& other) const = default;
};

struct DeviceDescription {
    QString manufacturer{};
    QString model{};
    std::vector<DeviceParameter> parameters{};
    std::vector<PatchBank> banks{};
    std::vector<KeyMap> keyMaps{};

    /// "KORG volca keys".
    QString name() const {
        const bool repeats = model.startsWith(manufacturer + u' ', Qt::CaseInsensitive);
        return manufacturer.isEmpty() || repeats ? model : manufacturer + u' ' + model;
    }
    bool operator==(const DeviceDescription& other) const = default;
};

} // namespace fivepin::midi

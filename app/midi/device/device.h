#pragma once

#include "roles.h"

#include <map>
#include <memory>

namespace fivepin::midi {

/// What a message sets on a device.
struct ParameterReading {
    QString name;
    ShownValue value;
    double share = 0; ///< Where the value lies in its range, from 0 to 1.

    /// "Cutoff 74" or "Voice: Unison".
    QString text(const Notation& notation) const {
        return name + (value.showsLabel ? ": " : " ") + value.text(notation);
    }
};

/// What the bytes on a port mean. It never changes, so threads may share it.
class Device {
public:
    enum class Effect : std::uint8_t {
        Full,
        NamesOnly, ///< It only replaces General MIDI's names. Messages keep their usual meaning.
        MackieControl,
    };

    explicit Device(DeviceDescription description, Effect effect = Effect::Full);

    /// With every Packing settled.
    const DeviceDescription& description() const { return description_; }
    QString name() const { return description_.name(); }
    Effect effect() const { return effect_; }
    const Roles& roles() const { return roles_; }

    /// The first that a controller, or either half of a pair, sets. Null if there is none.
    const DeviceParameter* find(Controller controller) const;
    const DeviceParameter* find(const Parameter& parameter) const;
    /// The event needs its Context. Nothing if it sets no value that the device knows.
    std::optional<ParameterReading> read(const Event& event) const;

    /// Whether General MIDI's name for the program would be wrong.
    bool replacesProgramNames(Channel channel, const Sound& sound) const;
    /// Null where the device has no name, as are the others empty.
    const Patch* findPatch(Channel channel, const Sound& sound) const;
    QString patchName(Channel channel, const Sound& sound) const;
    KeyNames keyNames(Channel channel, const Sound& sound) const;
    QString keyName(Channel channel, Note note, const Sound& sound) const;

private:
    /// An index into a list of the description, and one into that entry's own list.
    using Index = std::pair<std::size_t, std::size_t>;

    const Index* indexOf(Access::Kind kind, int number) const;
    /// The one that counts first comes first.
    std::vector<const KeyNames*> keyListsOf(Channel channel, const Sound& sound) const;

    DeviceDescription description_;
    Effect effect_;
    Roles roles_;
    std::map<std::pair<Access::Kind, int>, Index> accesses_;
    std::array<std::vector<Index>, 128> patches_; ///< By program.
};

using SharedDevice = std::shared_ptr<const Device>;

inline void giveRole(Event& event, const Device* device) {
    giveRole(event, device != nullptr ? &device->roles() : nullptr);
}

} // namespace fivepin::midi

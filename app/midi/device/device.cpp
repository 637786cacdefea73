#include "device.h"

#include "mackie_control.h"
#include "midi/controllers.h"

#include <algorithm>

namespace fivepin::midi {
namespace {

/// A pair keeps its coarse half useful by itself. An NRPN of up to seven bits usually comes in its
/// coarse half too, except from makers whose larger ranges show that they count across both.
void settlePacking(std::vector<DeviceParameter>& parameters) {
    constexpr int kEnoughToTell = 3;
    int oddRanges = 0;
    for (const DeviceParameter& parameter : parameters) {
        const Access& access = parameter.accesses.back();
        const int max = access.scale.max.value();
        oddRanges += access.kind == Access::Kind::Nrpn && max > 127 && max < 16383 ? 1 : 0;
    }
    for (DeviceParameter& parameter : parameters) {
        for (Access& access : parameter.accesses) {
            const bool countsAcross =
                access.kind == Access::Kind::Nrpn &&
                (oddRanges >= kEnoughToTell || access.scale.max.value() > 127);
            if (access.packing == Packing::Unknown && access.hasHalves())
                access.packing = countsAcross ? Packing::Low : Packing::High;
        }
    }
}

/// A fine half that serves several parameters, or is one itself, cannot be told to belong to any.
/// Those parameters are left with their coarse halves.
void dropSharedFineHalves(std::vector<DeviceParameter>& parameters) {
    std::map<int, int> coarseOf;
    std::bitset<128> shared;
    for (const DeviceParameter& parameter : parameters) {
        const Access& access = parameter.accesses.front();
        if (access.kind != Access::Kind::Controller)
            continue;
        const int coarse = access.number.value();
        if (access.fine &&
            coarseOf.try_emplace(access.fine->value(), coarse).first->second != coarse)
            shared.set(access.fine->value());
        shared.set(coarse);
    }
    for (DeviceParameter& parameter : parameters) {
        Access& access = parameter.accesses.front();
        if (!access.fine || !shared[access.fine->value()])
            continue;
        if (const int lostBits = access.bits() - 7; lostBits > 0) {
            access.scale = {Value14(access.scale.min.value() >> lostBits),
                            Value14(access.scale.max.value() >> lostBits), access.scale.centred};
            access.initial.reset();
        }
        access.fine.reset();
        access.packing = Packing::Unknown;
    }
}

ParameterReading readingOf(const DeviceParameter& parameter, const Access& access, Value14 value) {
    return {parameter.name, access.scale.show(value), access.scale.shareOf(value)};
}

Value14 unpacked(const Access& access, Value14 halves) {
    return Value14(halves.value() >> (14 - access.bits()));
}

} // namespace

Device::Device(DeviceDescription description, Effect effect)
    : description_(std::move(description)), effect_(effect) {
    settlePacking(description_.parameters);
    dropSharedFineHalves(description_.parameters);
    if (effect != Effect::NamesOnly)
        roles_ = effect == Effect::Full ? Roles::of(description_) : mackie::roles();
    for (std::size_t index = 0; index < description_.parameters.size(); ++index) {
        const std::vector<Access>& accesses = description_.parameters[index].accesses;
        for (std::size_t place = 0; place < accesses.size(); ++place) {
            const Access& access = accesses[place];
            accesses_.try_emplace({access.kind, access.number.value()}, index, place);
            if (access.fine)
                accesses_.try_emplace({access.kind, access.fine->value()}, index, place);
        }
    }
    for (std::size_t index = 0; index < description_.banks.size(); ++index) {
        const std::vector<Patch>& patches = description_.banks[index].patches;
        for (std::size_t place = 0; place < patches.size(); ++place)
            patches_.at(patches[place].program.value()).emplace_back(index, place);
    }
}

const Device::Index* Device::indexOf(Access::Kind kind, int number) const {
    const auto found = accesses_.find({kind, number});
    return found == accesses_.end() ? nullptr : &found->second;
}

const DeviceParameter* Device::find(Controller controller) const {
    const Index* index = indexOf(Access::Kind::Controller, controller.value());
    return index != nullptr ? &description_.parameters[index->first] : nullptr;
}

const DeviceParameter* Device::find(const Parameter& parameter) const {
    const Index* index = indexOf(parameter.registered ? Access::Kind::Rpn : Access::Kind::Nrpn,
                                 parameter.number.value());
    return index != nullptr ? &description_.parameters[index->first] : nullptr;
}

std::optional<ParameterReading> Device::read(const Event& event) const {
    if (effect_ == Effect::MackieControl && event.hasChannel())
        return mackie::read(event.message);
    if (effect_ != Effect::Full || !event.is(Type::ControlChange))
        return std::nullopt;
    const Controller controller = event.message.controller();
    const Value7 data = event.message.value();
    // The context is from before the device was chosen if it goes against the device's roles.
    const auto* numbered =
        roles_.of(event.message).isUsual() ? std::get_if<Parameter>(&event.context) : nullptr;
    const Index* index =
        numbered != nullptr ? indexOf(numbered->registered ? Access::Kind::Rpn : Access::Kind::Nrpn,
                                      numbered->number.value())
                            : indexOf(Access::Kind::Controller, controller.value());
    if (index == nullptr || (numbered != nullptr && !numbered->hasValue))
        return std::nullopt;
    const DeviceParameter& parameter = description_.parameters[index->first];
    const Access& access = parameter.accesses[index->second];
    if (numbered != nullptr)
        return readingOf(parameter, access, unpacked(access, numbered->value));
    if (!access.fine)
        return readingOf(parameter, access, Value14(data.value()));
    const Controller coarse(access.number.value());
    if (const auto* wide = std::get_if<WideValue>(&event.context);
        wide != nullptr && wide->pair == ControllerPair{coarse, *access.fine})
        return readingOf(parameter, access, unpacked(access, wide->value));
    if (controller == coarse)
        return readingOf(parameter, access, unpacked(access, join(data, Value7())));
    return std::nullopt;
}

bool Device::replacesProgramNames(Channel channel, const Sound& sound) const {
    if (description_.banks.empty())
        return effect_ != Effect::NamesOnly;
    // A melodic patch's name would be wrong for drums.
    return !sound.drums || !keyListsOf(channel, sound).empty() ||
           std::ranges::any_of(description_.banks, [&](const PatchBank& bank) {
               return bank.channels[channel.index()] && !bank.channels.all();
           });
}

const Patch* Device::findPatch(Channel channel, const Sound& sound) const {
    const Patch* best = nullptr;
    for (const auto& [index, place] : patches_.at(sound.program.value())) {
        const PatchBank& bank = description_.banks[index];
        const Patch& patch = bank.patches[place];
        // A device with one bank plays it until it is told otherwise.
        const bool fits = (!sound.hasBank && description_.banks.size() == 1) ||
                          (patch.bank.halves() > 0 ? patch.bank.fits(sound.bank) : bank.isFallback);
        if (fits && bank.channels[channel.index()] &&
            (best == nullptr || patch.bank.halves() > best->bank.halves()))
            best = &patch;
    }
    return best;
}

QString Device::patchName(Channel channel, const Sound& sound) const {
    const Patch* patch = findPatch(channel, sound);
    return patch != nullptr ? patch->name : QString();
}

std::vector<const KeyNames*> Device::keyListsOf(Channel channel, const Sound& sound) const {
    if (const Patch* patch = findPatch(channel, sound); patch != nullptr && !patch->keys.isEmpty())
        return {&patch->keys};
    const auto precision = [](const KeyMap& keys) {
        return 2 * keys.bank.halves() + (keys.program ? 1 : 0);
    };
    std::vector<const KeyNames*> lists;
    int best = 0;
    for (const KeyMap& keys : description_.keyMaps) {
        if (!keys.channels[channel.index()] || !keys.bank.fits(sound.bank) ||
            keys.program.value_or(sound.program) != sound.program || precision(keys) < best)
            continue;
        if (std::exchange(best, precision(keys)) < precision(keys))
            lists.clear();
        lists.push_back(&keys.names);
    }
    return lists;
}

KeyNames Device::keyNames(Channel channel, const Sound& sound) const {
    const std::vector<const KeyNames*> lists = keyListsOf(channel, sound);
    KeyNames names;
    for (auto list = lists.rbegin(); list != lists.rend(); ++list)
        names.insert(**list);
    return names;
}

QString Device::keyName(Channel channel, Note note, const Sound& sound) const {
    for (const KeyNames* names : keyListsOf(channel, sound)) {
        if (const auto found = names->constFind(note.value()); found != names->cend())
            return *found;
    }
    return {};
}

} // namespace fivepin::midi

#include "merge.h"

#include <QRegularExpression>

#include <set>

namespace fivepin::devices {

QString foldedName(const QString& text) {
    // A plus sets models apart, as in "Digitone" and "Digitone+".
    return text.normalized(QString::NormalizationForm_KD).toCaseFolded().removeIf([](QChar letter) {
        return !letter.isLetterOrNumber() && letter != u'+';
    });
}

QString keyOf(const QString& name) {
    static const QRegularExpression filler(
        R"(^clavia (?=nord)|(?<=^e-mu) systems|(?<=^sequential) circuits)");
    const QString key = foldedName(name.toLower().remove(filler));
    return key.isEmpty() ? name : key;
}

void addMissing(DeviceDescription& device, const DeviceDescription& other) {
    std::set<std::pair<midi::Access::Kind, int>> taken;
    for (const midi::DeviceParameter& parameter : device.parameters) {
        for (const midi::Access& access : parameter.accesses) {
            taken.emplace(access.kind, access.number.value());
            if (access.fine)
                taken.emplace(access.kind, access.fine->value());
        }
    }
    for (const midi::DeviceParameter& parameter : other.parameters) {
        const midi::Access& access = parameter.accesses.front();
        if (!taken.contains({access.kind, access.number.value()}))
            device.parameters.push_back(parameter);
    }
    const auto ownBanks = std::ssize(device.banks);
    for (const midi::PatchBank& bank : other.banks) {
        const auto isSame = [&](const midi::PatchBank& own) {
            return own.patches == bank.patches && own.channels == bank.channels;
        };
        if (std::none_of(device.banks.begin(), device.banks.begin() + ownBanks, isSame))
            device.banks.push_back(bank);
    }
    device.keyMaps.insert(device.keyMaps.end(), other.keyMaps.begin(), other.keyMaps.end());
}

void correct(DeviceDescription& device, const DeviceDescription& own) {
    device.manufacturer = own.manufacturer;
    device.model = own.model;
    if (!own.parameters.empty())
        device.parameters = own.parameters;
    if (!own.banks.empty())
        device.banks = own.banks;
    if (own.keyMaps.empty())
        return;
    device.keyMaps = own.keyMaps;
    for (midi::PatchBank& bank : device.banks) {
        for (midi::Patch& patch : bank.patches)
            patch.keys.clear();
    }
}

} // namespace fivepin::devices

#include "roles.h"

#include "midi/controllers.h"

#include <QRegularExpression>

namespace fivepin::midi {
namespace {

/// Files list the standard's controllers among a device's own, under many spellings.
bool keepsUsualMeaning(Controller controller, const QString& name) {
    struct Reserved {
        int first;
        int last;
        QRegularExpression words;
    };
    const auto words = [](const char* pattern) {
        return QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption);
    };
    static const std::vector<Reserved> reserved{
        {0, 0, words("bank")},
        {32, 32, words("bank")},
        {6, 6, words("data|rpn")},
        {38, 38, words("data|rpn")},
        {33, 63, words(R"(\blsb\b)")},
        {64, 64, words("sus|damper|hold|pedal")},
        {66, 66, words("sost|pedal")},
        {67, 67, words("soft|corda|pedal")},
        {84, 84, words("porta.* c[ot]n?t?r?o?l")},
        {88, 88, words("prefix")},
        {96, 97, words("data|crement")},
        {98, 101, words("rpn|registered")},
        {120, 127, words(R"((sound|note)s? ?off|panic)")},
        {121, 121, words("^reset$|reset.*(all|c[ot]n?tr)")},
        {122, 122, words("local")},
        {124, 125, words("omni")},
        {126, 127, words(R"(\b(mono|poly))")},
    };
    return std::ranges::any_of(reserved, [&](const Reserved& one) {
        return controller.value() >= one.first && controller.value() <= one.last &&
               name.contains(one.words);
    });
}

} // namespace

Roles Roles::of(const DeviceDescription& device) {
    Roles roles;
    std::bitset<128> decided;
    std::bitset<128> keptUsual;
    for (const DeviceParameter& parameter : device.parameters) {
        const Access& access = parameter.accesses.front();
        const int number = access.number.value();
        if (access.kind != Access::Kind::Controller || decided[number])
            continue;
        decided.set(number);
        keptUsual[number] = keepsUsualMeaning(Controller(number), parameter.name);
        if (keptUsual[number])
            continue;
        if (access.fine) {
            roles.addPair({Controller(number), *access.fine});
            decided.set(access.fine->value());
        } else {
            roles.controllers.at(number) = {Role::Kind::Plain};
        }
    }
    // A fine half that has a row of its own.
    for (int coarse = 1; coarse < 32; ++coarse) {
        if (keptUsual[coarse + 32] && cc::isControl(Controller(coarse)) &&
            roles.controllers.at(coarse).isPlain())
            roles.controllers.at(coarse) = {};
    }
    for (const KeyMap& keys : device.keyMaps) {
        for (int channel = 0; channel < kChannelCount; ++channel) {
            for (const int note :
                 keys.drums&& keys.channels[channel] ? keys.names.keys() : QList<int>())
                roles.drums.at(channel).set(note);
        }
    }
    return roles;
}

Role Roles::of(Message message) const {
    if (message.type() == Type::ControlChange)
        return controllers.at(message.controller().value());
    if (!makesSound)
        return {Role::Kind::Plain};
    if (message.startsNote() && drums.at(message.channel().index())[message.note().value()])
        return {Role::Kind::Drum};
    return {};
}

void Roles::addPair(ControllerPair pair) {
    controllers.at(pair.coarse.value()) = {Role::Kind::Coarse, pair.fine};
    controllers.at(pair.fine.value()) = {Role::Kind::Fine, pair.coarse};
}

} // namespace fivepin::midi

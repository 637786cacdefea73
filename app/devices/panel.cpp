#include "panel.h"

#include "mackie_panel.h"
#include "mapping/wording.h"
#include "midi/controllers.h"
#include "midi/text.h"

#include <QRegularExpression>

namespace fivepin::devices {
namespace {

using mapping::Control;
using mapping::ControlKind;
using Controls = std::vector<Control>;

/// So many fit a window of 1280 × 720.
constexpr std::size_t kControlsPerBank = 66;

mapping::MessageSpec sendFor(const midi::Access& access, const midi::Roles& roles) {
    using mapping::MessageType;
    const Controller controller(access.number.value());
    mapping::MessageSpec send{access.kind == midi::Access::Kind::Nrpn  ? MessageType::Nrpn
                              : access.kind == midi::Access::Kind::Rpn ? MessageType::Rpn
                              : access.fine                            ? MessageType::Cc14
                                                                       : MessageType::Cc};
    send.number = access.number;
    send.takeRole(access.fine ? midi::Role{midi::Role::Kind::Coarse, *access.fine}
                              : roles.controllers.at(controller.value()));
    if (access.hasHalves() && access.bits() != 14)
        send.bits = static_cast<mapping::Bits>(access.bits());

    if (access.scale.min != Value14())
        send.min = access.scale.min;
    if (access.scale.max != fullRange(send.type.value_or(MessageType::Cc), send.bits, {}).high)
        send.max = access.scale.max;
    return send;
}

/// Whether its names leave no value to be set by degrees.
bool isChoice(const mapping::Axis& axis) {
    const midi::ValueNames positions = axis.positions();
    const int values = axis.scale().span() + 1;
    int named = 0;
    for (const midi::ValueName& name : positions)
        named += name.high.value() - name.low.value() + 1;
    // Many files name only the values to send, as in "0: Off; 127: On".
    const bool areSteps = named == std::ssize(positions) && !axis.centred;
    return positions.size() >= 2 && std::ranges::none_of(positions, &midi::ValueName::continuous) &&
           (2 * named > values || areSteps);
}

/// Bank select, data entry and the channel modes are no settings to turn, and a fine half is
/// not one by itself.
bool isForAPanel(const midi::Access& access, const midi::Roles& roles) {
    const Controller controller(access.number.value());
    return access.kind != midi::Access::Kind::Controller
               ? access.number != midi::Parameter::kNull
               : !roles.controllers.at(controller.value()).isUsual() ||
                     (cc::isControl(controller) && !cc::isFine(controller));
}

/// Each has its section as its bank.
Controls controlsOf(const midi::Device& device) {
    if (device.effect() == midi::Device::Effect::MackieControl)
        return mackieControls();
    Controls controls;
    for (const midi::DeviceParameter& parameter : device.description().parameters) {
        const midi::Access& access = parameter.accesses.front();
        if (!isForAPanel(access, device.roles()))
            continue;
        mapping::Axis axis{.send = sendFor(access, device.roles()),
                           .initial = access.initial,
                           .names = access.scale.names,
                           .centred = access.scale.centred};
        if (midi::toText(axis.names).size() > mapping::Mapping::kLongestValueNames)
            axis.names.clear();
        const QString section = parameter.section.isEmpty() ? Text::tr("Other") : parameter.section;
        const bool isPedal = axis.send.type == mapping::MessageType::Cc && !axis.send.plain &&
                             cc::isPedal(Controller(access.number.value()));
        controls.push_back({.kind = isChoice(axis) ? ControlKind::Selector
                                    : isPedal      ? ControlKind::Toggle
                                                   : ControlKind::Knob,
                            .label = parameter.name,
                            .bank = section,
                            .axes = {axis},
                            .group = section});
    }
    return controls;
}

/// In the order of their first controls. Letter case makes no difference.
std::vector<Controls> gather(const Controls& controls, QString Control::*title) {
    std::vector<Controls> sets;
    QHash<QString, std::size_t> places;
    for (Control control : controls) {
        const QString key = (control.*title).toCaseFolded();
        if (!places.contains(key)) {
            places.insert(key, sets.size());
            sets.emplace_back();
        }
        Controls& set = sets[places.value(key)];
        control.*title = set.empty() ? control.*title : set.front().*title;
        set.push_back(std::move(control));
    }
    return sets;
}

/// Where a section stands on a synth's front: in the order of the signal, then what modulates it.
std::ptrdiff_t placeOf(const QString& section) {
    static const std::vector<QRegularExpression> order = [] {
        std::vector<QRegularExpression> patterns;
        for (const char* words : {"osc|[vd]co", "noise|multi|mutat|ring|wave|sub\\b", "mix",
                                  "filter|vcf", "amp|vca", "env|\\beg\\b", "lfo", "mod|macro",
                                  "fx|effect|delay|reverb|chorus|drive|distort", "arp|seq"})
            patterns.emplace_back(words, QRegularExpression::CaseInsensitiveOption);
        return patterns;
    }();
    return std::ranges::find_if(
               order, [&](const QRegularExpression& words) { return section.contains(words); }) -
           order.begin();
}

std::vector<Controls> sectionsInOrder(const midi::Device& device) {
    std::vector<Controls> sections = gather(controlsOf(device), &Control::bank);
    const auto place = [](const Controls& section) { return placeOf(section.front().bank); };
    // What has no oscillator is no synth, and keeps the order of its file.
    if (std::ranges::count(sections, 0, place) > 0)
        std::ranges::stable_sort(sections, {}, place);
    return sections;
}

/// A large section falls into groups by the numbered part that its names begin with, as in
/// "ENV2 Attack" or "Osc 1 level". Among many pages, a group needs the section's name too.
void splitSection(Controls& section, bool keepsItsName) {
    constexpr std::size_t kLargeSection = 9;
    constexpr int kSmallestGroup = 2;
    static const QRegularExpression part(R"(^\D{1,16}\d{1,2}(?= \S))");
    QHash<QString, int> counts;
    for (const Control& control : section)
        ++counts[part.match(control.label).captured().toCaseFolded()];
    for (Control& control : section) {
        const QString own = part.match(control.label).captured();
        if (section.size() >= kLargeSection && !own.isEmpty() &&
            counts[own.toCaseFolded()] >= kSmallestGroup && counts.size() > 1)
            control.group = keepsItsName ? Text::tr("%1: %2")
                                               .arg(control.bank, own)
                                               .right(mapping::Mapping::kLongestName)
                                         : own;
    }
}

QString withoutPrefix(const QString& text, const QString& prefix) {
    const QString last = prefix.section(": ", -1);
    const qsizetype size = text.startsWith(last + u' ', Qt::CaseInsensitive)   ? last.size() + 1
                           : text.startsWith(last + ": ", Qt::CaseInsensitive) ? last.size() + 2
                                                                               : 0;
    if (size == 0)
        return text;
    QString rest = text.mid(size);
    return rest.front().isLetter() ? rest.replace(0, 1, rest.front().toUpper()) : text;
}

/// Envelopes get faders, as on most synths, and the cutoff is the large knob.
void styleGroup(Controls& group) {
    static const QRegularExpression stage(
        R"(\b(attack|decay|sustain|release)(/release| time| level)?$)",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression cutoff(R"(\bcut ?off( freq\w*)?$)",
                                           QRegularExpression::CaseInsensitiveOption);
    const auto isStage = [](const Control& control) {
        return control.kind == ControlKind::Knob && control.label.contains(stage) &&
               !control.axes.front().centred;
    };
    const bool isEnvelope = std::ranges::count_if(group, isStage) >= 2;
    for (Control& control : group) {
        if (isEnvelope && isStage(control))
            control.kind = ControlKind::Fader;
        else if (control.kind == ControlKind::Knob && control.label.contains(cutoff))
            control.size = mapping::ControlSize::Large;
        // "Cutoff drive: Cutoff drive 50%" says it twice.
        for (midi::ValueName& name : control.axes.front().names) {
            if (name.label.startsWith(control.label + u' ', Qt::CaseInsensitive))
                name.label = name.label.mid(control.label.size() + 1);
        }
        control.label = withoutPrefix(control.label, control.group);
    }
}

/// Shares the groups evenly among as few banks as will do. A bank ends with a section if it can.
std::vector<Controls> paginate(const std::vector<Controls>& groups, std::size_t total) {
    const auto banksFor = [](std::size_t controls) {
        return (controls + kControlsPerBank - 1) / kControlsPerBank;
    };
    std::vector<Controls> banks(1);
    std::size_t left = total;
    for (const Controls& group : groups) {
        const std::size_t filled = banks.back().size();
        const bool beginsSection = filled > 0 && banks.back().back().bank != group.front().bank;
        const bool costsNoBank = banksFor(left) < banksFor(left + filled);
        const bool hasItsShare = 6 * filled * banksFor(left + filled) >= 5 * (left + filled);
        if (filled > 0 && ((beginsSection && costsNoBank && hasItsShare) ||
                           filled + group.size() > kControlsPerBank))
            banks.emplace_back();
        for (const Control& control : group) {
            if (banks.back().size() == kControlsPerBank)
                banks.emplace_back();
            banks.back().push_back(control);
        }
        left -= group.size();
    }
    return banks;
}

QString titleOfBank(const Controls& bank, QStringList& taken) {
    constexpr qsizetype kLongestPart = 24;
    const QString first = bank.front().bank.left(kLongestPart).trimmed();
    const QString last = bank.back().bank.left(kLongestPart).trimmed();
    const QString title = first == last ? first : Text::tr("%1 … %2").arg(first, last);
    taken += title;
    const qsizetype count = taken.count(title);
    return count == 1 ? title : QStringLiteral("%1 (%2)").arg(title, QString::number(count));
}

std::vector<Controls> chosenSections(const midi::Device& device, const QStringList& wanted) {
    std::vector<Controls> sections = sectionsInOrder(device);
    QStringList names;
    for (const Controls& section : sections)
        names += section.front().bank;
    if (names.isEmpty())
        throw Error(Text::tr("%1 has no controls to put on a panel. Its files name none.")
                        .arg(device.name()));
    for (const QString& name : wanted) {
        if (!names.contains(name, Qt::CaseInsensitive))
            throw Error(Text::tr("%1 has no section \"%2\". It has %3.")
                            .arg(device.name(), name, names.join(", ")));
    }
    std::erase_if(sections, [&](const Controls& section) {
        return !wanted.isEmpty() && !wanted.contains(section.front().bank, Qt::CaseInsensitive);
    });
    return sections;
}

} // namespace

std::vector<std::pair<QString, int>> sectionsOf(const midi::Device& device) {
    std::vector<std::pair<QString, int>> sections;
    for (const Controls& section : sectionsInOrder(device))
        sections.emplace_back(section.front().bank, static_cast<int>(section.size()));
    return sections;
}

mapping::Mapping panelFor(const midi::Device& device, const PanelOptions& options) {
    // Neighbouring sections get colours that are far apart.
    const QStringList colours{"orange", "blue", "green", "pink", "yellow", "violet", "teal", "red"};
    std::vector<Controls> groups;
    std::size_t total = 0;
    qsizetype sectionCount = 0;
    const bool hasManyPages = device.description().parameters.size() > 2 * kControlsPerBank;
    for (Controls& section : chosenSections(device, options.sections)) {
        for (Control& control : section) {
            control.colour = colours[sectionCount % colours.size()];
            control.axes.front().send.port = options.port;
        }
        ++sectionCount;
        total += section.size();
        if (device.effect() != midi::Device::Effect::MackieControl)
            splitSection(section, hasManyPages);
        for (Controls& group : gather(section, &Control::group)) {
            styleGroup(group);
            groups.push_back(std::move(group));
        }
    }
    if (total > mapping::Mapping::kMostControls)
        throw Error(
            Text::tr(
                "That panel would have %L1 controls, and the limit is %L2. Choose fewer sections.")
                .arg(total)
                .arg(mapping::Mapping::kMostControls));

    mapping::Mapping panel;
    panel.name = device.name().left(mapping::Mapping::kLongestName);
    const std::vector<Controls> banks = paginate(groups, total);
    QStringList titles;
    for (const Controls& bank : banks) {
        const QString title = banks.size() > 1 ? titleOfBank(bank, titles) : QString();
        for (const Control& control : bank) {
            panel.controls.push_back(control);
            panel.controls.back().bank = title;
        }
    }
    return panel;
}

} // namespace fivepin::devices

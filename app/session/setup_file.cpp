#include "setup_file.h"

#include "devices/library.h"
#include "mapping/format/fields.h"
#include "mapping/format/json_layout.h"
#include "midi/json_file.h"
#include "presets.h"

#include <QDir>

namespace fivepin::session {
namespace {

using engine::Route;
using engine::SourceKind;
using mapping::Fields;
using ports::PortSpec;

constexpr qsizetype kLongestPath = 4096;

mapping::Words<SourceKind> sourceWords() {
    return {{SourceKind::Piano, "piano", {}}, {SourceKind::Controls, "controls", {}},
            {SourceKind::Song, "song", {}},   {SourceKind::Clock, "clock", {}},
            {SourceKind::SysEx, "sysex", {}}, {SourceKind::Send, "send", {}}};
}

std::optional<SourceKind> sourceCalled(const QString& text) {
    for (const auto& word : sourceWords()) {
        if (word.inFile.compare(text, Qt::CaseInsensitive) == 0)
            return word.value;
    }
    return std::nullopt;
}

QString requiredText(Fields& fields, const QString& key) {
    QString text = fields.text(key, kLongestPath);
    if (text.isEmpty())
        throw fields.mistake(key, Text::tr("is missing."));
    return text;
}

PortSpec portIn(const Fields& fields, const QString& key, const QString& text,
                PortSpec (*parse)(const QString&)) {
    try {
        return parse(text);
    } catch (const Error& error) {
        throw fields.mistake(key, Text::tr("is wrong. %1").arg(error.text()));
    }
}

/// A set of which the list names the members. Without the list it is full.
template <typename Set>
Set setIn(Fields& fields, const QString& key, const std::function<std::size_t(Fields&)>& indexOf) {
    std::optional<std::vector<Fields>> entries = fields.entries(key, 128);
    if (!entries)
        return Set().set();
    if (entries->empty())
        throw fields.mistake(
            key, Text::tr("is empty, so nothing would pass. Leave it out to pass all."));
    Set members;
    for (Fields& entry : *entries)
        members.set(indexOf(entry));
    return members;
}

Route routeFrom(Fields fields) {
    Route route;
    const QString from = requiredText(fields, "from");
    const std::optional<SourceKind> kind =
        fields.flag("from_is_port") ? std::nullopt : sourceCalled(from);
    route.from =
        kind ? engine::SourceSpec{*kind}
             : engine::SourceSpec::input(portIn(fields, "from", from, PortSpec::parseInput));
    route.to = portIn(fields, "to", requiredText(fields, "to"), PortSpec::parseOutput);
    route.filter.channels = setIn<engine::Channels>(fields, "channels", [](Fields& entry) {
        return entry.number("channels", 1, kChannelCount).value_or(1) - 1;
    });
    route.filter.types = setIn<engine::MessageTypes>(fields, "types", [](Fields& entry) {
        return static_cast<std::size_t>(
            entry.word("types", routeTypeWords()).value_or(mapping::MessageType::Other));
    });
    route.unlessSameDevice = fields.flag("unless_same_device");
    fields.rest();
    return route;
}

QJsonObject routeJson(const Route& route) {
    QJsonObject json{{"from", route.from.isInput()
                                  ? route.from.port.toString()
                                  : wordFor(sourceWords(), route.from.kind).inFile},
                     {"to", route.to.toString()}};
    if (route.from.isInput() && sourceCalled(route.from.port.toString()))
        json.insert("from_is_port", true);
    QJsonArray channels;
    for (int index = 0; index < kChannelCount; ++index) {
        if (route.filter.channels[index])
            channels.append(index + 1);
    }
    QJsonArray types;
    for (const auto& word : routeTypeWords()) {
        if (route.filter.types[static_cast<std::size_t>(word.value)])
            types.append(word.inFile);
    }
    if (!route.filter.channels.all())
        json.insert("channels", channels);
    if (!route.filter.types.all())
        json.insert("types", types);
    if (route.unlessSameDevice)
        json.insert("unless_same_device", true);
    return json;
}

engine::Setup::Specs portsIn(Fields& fields, const QString& key,
                             PortSpec (*parse)(const QString&)) {
    engine::Setup::Specs specs;
    for (Fields& entry :
         fields.entries(key, SetupFile::kMostPorts).value_or(std::vector<Fields>())) {
        if (const PortSpec spec = portIn(fields, key, requiredText(entry, key), parse);
            std::ranges::count(specs, spec) == 0)
            specs.push_back(spec);
    }
    return specs;
}

void readPortFlags(Fields& fields, engine::Setup& setup) {
    for (const engine::PortFlag& flag : engine::kPortFlags) {
        const bool isInput = flag.direction == midi::Direction::In;
        setup.*flag.ports =
            portsIn(fields, flag.key, isInput ? PortSpec::parseInput : PortSpec::parseOutput);
        for (const PortSpec& port : setup.*flag.ports) {
            if (std::ranges::count(setup.portsOf(flag.direction), port) == 0)
                throw fields.mistake(
                    flag.key, (isInput ? Text::tr("names \"%1\", which is not among the inputs.")
                                       : Text::tr("names \"%1\", which is not among the outputs."))
                                  .arg(port.toString()));
        }
    }
}

void checkVersion(Fields& fields) {
    const std::optional<int> version = fields.number("fivepin_setup", 1, 1'000'000);
    if (!version)
        throw Error(Text::tr("It is no set-up: it lacks the field \"fivepin_setup\": 1."));
    if (*version > kSetupVersion)
        throw Error(Text::tr("It is in version %1 of the format, from a later Fivepin. This one "
                             "reads version %2.")
                        .arg(*version)
                        .arg(kSetupVersion));
}

SetupFile setupFrom(const QJsonObject& json, const QDir& folder, QStringList& unknown) {
    Fields fields(json, {}, unknown);
    checkVersion(fields);
    SetupFile file;
    engine::Setup& setup = file.setup;
    setup.inputs = portsIn(fields, "inputs", PortSpec::parseInput);
    setup.outputs = portsIn(fields, "outputs", PortSpec::parseOutput);
    for (const Route& route : routesFrom(fields.list("routes", SetupFile::kMostRoutes), unknown))
        setup.add(route);
    if (std::max(setup.inputs.size(), setup.outputs.size()) > SetupFile::kMostPorts)
        throw fields.mistake("routes",
                             Text::tr("names more than the limit of %1 inputs or outputs.")
                                 .arg(SetupFile::kMostPorts));
    readPortFlags(fields, setup);
    if (const std::optional<Fields> devices = fields.object("devices"))
        setup.devices = devicesFrom(*devices, folder);
    for (const auto& [port, device] : setup.devices) {
        if (std::ranges::count(setup.inputs, port) + std::ranges::count(setup.outputs, port) == 0)
            file.warnings +=
                Text::tr("\"devices\" names the port \"%1\", which the set-up does not use.")
                    .arg(port.toString());
    }
    setup.thru = fields.flag("thru", true);
    setup.pianoThroughRules = fields.flag("piano_through_rules");

    if (const QString source = fields.text("mapping", kLongestPath); !source.isEmpty()) {
        file.mappingSource =
            isPreset(source) ? source : QDir::cleanPath(folder.absoluteFilePath(source));
        try {
            const mapping::MappingFile read = readMapping(file.mappingSource);
            file.mapping = read.mapping;
            if (!read.warning.isEmpty())
                file.warnings += read.warning;
        } catch (const Error& error) {
            throw fields.mistake("mapping", Text::tr("is wrong. %1").arg(error.text()));
        }
    }
    file.unknown = fields.rest();
    return file;
}

QJsonArray portsJson(const engine::Setup::Specs& specs) {
    QJsonArray list;
    for (const PortSpec& spec : specs)
        list.append(spec.toString());
    return list;
}

} // namespace

mapping::Words<mapping::MessageType> routeTypeWords() {
    mapping::Words<mapping::MessageType> words = mapping::typeWords(false);
    words.push_back({mapping::MessageType::Other, "other", Text::tr("Other system")});
    return words;
}

QJsonArray toJson(const std::vector<Route>& routes) {
    QJsonArray list;
    for (const Route& route : routes)
        list.append(routeJson(route));
    return list;
}

std::vector<Route> routesFrom(const QJsonArray& list, QStringList& unknown) {
    std::vector<Route> routes;
    for (const auto& entry : list) {
        const QString name = Text::tr("Route %1").arg(routes.size() + 1);
        if (!entry.isObject())
            throw Error(Text::tr("%1 must be fields between { and }.").arg(name));
        QStringList strangers;
        try {
            routes.push_back(routeFrom({entry.toObject(), {}, strangers}));
        } catch (const Error& error) {
            throw Error(name + ": " + error.text());
        }
        if (const engine::SourceSpec sysEx{SourceKind::SysEx};
            std::ranges::count(routes, sysEx, &Route::from) > 1)
            throw Error(Text::tr("%1: \"from\" is \"sysex\" for the second time, but a transfer "
                                 "goes to one device.")
                            .arg(name));
        for (const QString& field : strangers)
            unknown += name + ": " + field;
    }
    return routes;
}

QJsonObject toJson(const std::vector<engine::DeviceChoice>& devices) {
    QJsonObject json;
    for (const engine::DeviceChoice& choice : devices)
        json.insert(choice.port.toString(), choice.device);
    return json;
}

std::vector<engine::DeviceChoice> devicesFrom(const Fields& fields, const QDir& folder) {
    std::vector<engine::DeviceChoice> choices;
    for (const QString& port : fields.keys()) {
        const QString device = fields.alone(port).text(port, kLongestPath);
        if (!device.isEmpty())
            choices.push_back({portIn(fields, port, port, PortSpec::parse),
                               devices::namesAFile(device)
                                   ? QDir::cleanPath(folder.absoluteFilePath(device))
                                   : device});
    }
    return choices;
}

SetupFile SetupFile::read(const QString& path) {
    const QByteArray content = readFile(path, kMostBytes);
    try {
        QStringList unknown;
        SetupFile file =
            setupFrom(parseJsonObject(content), QFileInfo(path).absoluteDir(), unknown);
        if (!unknown.isEmpty())
            file.warnings += Text::tr("%1 has fields that have no effect. %2.")
                                 .arg(path, mapping::nameSome(unknown));
        return file;
    } catch (const Error& error) {
        throw Error(Text::tr("Cannot use %1. %2").arg(path, error.text()));
    }
}

void SetupFile::save(const QString& path) const {
    QJsonObject json = unknown;
    json.insert("fivepin_setup", kSetupVersion);
    json.insert("inputs", portsJson(setup.inputs));
    json.insert("outputs", portsJson(setup.outputs));
    json.insert("routes", toJson(setup.routes));
    for (const engine::PortFlag& flag : engine::kPortFlags) {
        if (!(setup.*flag.ports).empty())
            json.insert(flag.key, portsJson(setup.*flag.ports));
    }
    if (!setup.thru)
        json.insert("thru", false);
    if (setup.pianoThroughRules)
        json.insert("piano_through_rules", true);
    // A file in the same folder or below it can then be moved along with the set-up.
    const auto shortened = [&](const QString& file) {
        const QString relative = QFileInfo(path).absoluteDir().relativeFilePath(file);
        return !QDir::isAbsolutePath(file) || relative.startsWith(u"../") ? file : relative;
    };
    if (!mappingSource.isEmpty())
        json.insert("mapping", shortened(mappingSource));
    std::vector<engine::DeviceChoice> inUse;
    for (const auto& [port, device] : setup.devices) {
        const QString name = shortened(device);
        if (std::ranges::count(setup.inputs, port) + std::ranges::count(setup.outputs, port) > 0)
            inUse.push_back({port, devices::namesAFile(name) ? name : device});
    }
    if (!inUse.empty())
        json.insert("devices", toJson(inUse));
    saveFile(path, mapping::laidOut(json));
}

bool isSetupFile(const QString& path) {
    try {
        const QString text = decodeText(readFile(path, SetupFile::kMostBytes));
        return mapping::folded(text).contains(u"\"fivepinsetup\"");
    } catch (const Error&) {
        return false;
    }
}

} // namespace fivepin::session

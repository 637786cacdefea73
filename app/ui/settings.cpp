#include "settings.h"

#include "midi/hex.h"
#include "midi/text.h"
#include "session/setup_file.h"

#include <QJsonArray>

namespace fivepin::ui {
namespace {

template <typename T>
using Words = std::vector<std::pair<QString, T>>;

Words<ThemeChoice> themeWords() {
    return {{"system", ThemeChoice::System},
            {"light", ThemeChoice::Light},
            {"dark", ThemeChoice::Dark}};
}

Words<mapping::Encoding> encoderWords() {
    return {{"twos_complement", Relative::TwosComplement},
            {"sign_magnitude", Relative::SignMagnitude},
            {"binary_offset", Relative::BinaryOffset},
            {"absolute", std::nullopt}};
}

Words<bool> flagWords() {
    return {{"true", true}, {"false", false}};
}

Words<PianoSize> sizeWords() {
    Words<PianoSize> words;
    for (const PianoSize size : kPianoSizes)
        words.emplace_back(QString::number(static_cast<int>(size)), size);
    return words;
}

Words<PianoLabels> labelWords() {
    return {{"octaves", PianoLabels::Octaves},
            {"notes", PianoLabels::Notes},
            {"computer_keys", PianoLabels::ComputerKeys}};
}

Words<TimeMode> timeWords() {
    return {{"since_start", TimeMode::SinceStart},
            {"wall_clock", TimeMode::WallClock},
            {"delta", TimeMode::Delta}};
}

Words<midi::MiddleC> middleCWords() {
    return {{"C3", midi::MiddleC::C3}, {"C4", midi::MiddleC::C4}};
}

Words<bool> hexWords() {
    return {{"decimal", false}, {"hex", true}};
}

template <typename T>
QString wordFor(const Words<T>& words, const T& value) {
    return std::ranges::find(words, value, &Words<T>::value_type::second)->first;
}

/// The key as the file spells it, in whatever letter case.
QString spelling(const QJsonObject& json, const QString& key) {
    const QStringList keys = json.keys();
    const auto found = std::ranges::find_if(
        keys, [&](const QString& known) { return known.compare(key, Qt::CaseInsensitive) == 0; });
    return json.contains(key) || found == keys.end() ? key : *found;
}

class FieldReader {
public:
    FieldReader(const QJsonObject& json, QStringList& mistakes)
        : json_(json), mistakes_(mistakes) {}

    int number(const QString& key, int low, int high, int fallback) {
        if (field(key).isUndefined())
            return fallback;
        bool isNumber = false;
        const int value = text(key).toInt(&isNumber);
        if (isNumber && value >= low && value <= high)
            return value;
        mistakes_ += Text::tr("\"%1\" must be a number from %2 to %3.").arg(key).arg(low).arg(high);
        return fallback;
    }

    template <typename T>
    T word(const QString& key, const Words<T>& words, const T& fallback) {
        if (field(key).isUndefined())
            return fallback;
        QStringList allowed;
        for (const auto& [name, value] : words) {
            if (name.compare(text(key), Qt::CaseInsensitive) == 0)
                return value;
            allowed += name;
        }
        mistakes_ += Text::tr("\"%1\" must be one of %2.").arg(key, allowed.join(", "));
        return fallback;
    }

    void portList(const QString& key, ports::PortSpec (*parse)(const QString&),
                  std::vector<ports::PortSpec>& specs) {
        if (!field(key).isArray()) {
            if (!field(key).isUndefined())
                mistakes_ += Text::tr("\"%1\" must be a list of ports.").arg(key);
            return;
        }
        specs.clear();
        for (const auto& entry : field(key).toArray()) {
            try {
                specs.push_back(parse(entry.toString()));
            } catch (const Error& error) {
                mistakes_ += Text::tr("In \"%1\": %2").arg(key, error.text());
            }
        }
    }

    /// Nothing if the field is missing or wrong.
    std::optional<std::vector<engine::Route>> routes(const QString& key) {
        if (field(key).isUndefined())
            return std::nullopt;
        try {
            if (!field(key).isArray())
                throw Error(Text::tr("It must be a list."));
            QStringList unknown;
            return session::routesFrom(field(key).toArray(), unknown);
        } catch (const Error& error) {
            mistakes_ += Text::tr("In \"%1\": %2").arg(key, error.text());
            return std::nullopt;
        }
    }

    std::vector<engine::DeviceChoice> deviceChoices(const QString& key) {
        try {
            if (!field(key).isObject() && !field(key).isUndefined())
                throw Error(Text::tr("It must give each port a device."));
            QStringList unknown;
            return session::devicesFrom({field(key).toObject(), {}, unknown}, QDir::home());
        } catch (const Error& error) {
            mistakes_ += Text::tr("In \"%1\": %2").arg(key, error.text());
            return {};
        }
    }

    std::vector<DeviceNames> devices(const QString& key) {
        std::vector<DeviceNames> devices;
        for (const auto& entry : field(key).toArray()) {
            const QJsonObject object = entry.toObject();
            const auto part = [&](const QString& name) {
                return object.value(spelling(object, name)).toString();
            };
            devices.push_back({part("port"), part("file"), part("instrument")});
        }
        if (std::erase_if(devices,
                          [](const DeviceNames& device) {
                              return device.file.isEmpty() && device.instrument.isEmpty();
                          }) > 0 ||
            !(field(key).isArray() || field(key).isUndefined())) {
            mistakes_ +=
                Text::tr(
                    "\"%1\" must be a list of objects with \"port\", \"file\" and \"instrument\".")
                    .arg(key);
        }
        return devices;
    }

    KeyMap keyMap(const QString& key) {
        if (field(key).isUndefined())
            return usualKeyMap();
        KeyMap keys;
        const QJsonObject object = field(key).toObject();
        for (const QString& name : object.keys()) {
            const auto position = positionOfUsName(name);
            const auto note = midi::parseNumber(object.value(name).toVariant().toString());
            if (position && note && Note::holds(*note))
                keys.emplace(*position, Note(*note));
        }
        if (field(key).isObject() && std::ssize(keys) == object.size())
            return keys;
        mistakes_ +=
            Text::tr("\"%1\" must give keys of a US keyboard notes from 0 to 127.").arg(key);
        return usualKeyMap();
    }

    QString string(const QString& key, const QString& fallback) const {
        return field(key).toString(fallback);
    }

    QStringList strings(const QString& key) const {
        QStringList all = field(key).toVariant().toStringList();
        all.removeAll(QString());
        return all;
    }

    QByteArray blob(const QString& key) const {
        return QByteArray::fromBase64(text(key).toLatin1());
    }

private:
    QJsonValue field(const QString& key) const { return json_.value(spelling(json_, key)); }
    QString text(const QString& key) const { return field(key).toVariant().toString().trimmed(); }

    const QJsonObject& json_;
    QStringList& mistakes_;
};

QJsonArray toJson(const std::vector<ports::PortSpec>& specs) {
    QJsonArray array;
    for (const ports::PortSpec& spec : specs)
        array.append(spec.toString());
    return array;
}

QJsonArray toJson(const std::vector<DeviceNames>& devices) {
    QJsonArray array;
    for (const DeviceNames& device : devices)
        array.append(QJsonObject{
            {"port", device.port}, {"file", device.file}, {"instrument", device.instrument}});
    return array;
}

/// Without "routes" everything goes everywhere, as it did before there were any.
engine::Setup setupFrom(FieldReader& read, engine::Setup setup) {
    read.portList("inputs", ports::PortSpec::parseInput, setup.inputs);
    read.portList("outputs", ports::PortSpec::parseOutput, setup.outputs);
    setup = engine::Setup::connectingAll(setup.inputs, setup.outputs,
                                         read.word("thru", flagWords(), setup.thru));
    setup.pianoThroughRules = read.word("piano_through_rules", flagWords(), false);
    for (const engine::PortFlag& flag : engine::kPortFlags)
        read.portList(flag.key,
                      flag.direction == midi::Direction::In ? ports::PortSpec::parseInput
                                                            : ports::PortSpec::parseOutput,
                      setup.*flag.ports);
    setup.devices = read.deviceChoices("devices");
    if (const auto routes = read.routes("routes")) {
        setup.routes = *routes;
        setup = setup.withPorts(setup.inputs, setup.outputs); // Drops the routes of other ports.
    }
    return setup;
}

MonitorSettings monitorSettingsFrom(FieldReader& read) {
    using monitor::History;
    MonitorSettings settings;
    midi::Notation& notation = settings.notation;
    notation.middleC = read.word("middle_c", middleCWords(), notation.middleC);
    notation.programsFromOne = read.number("programs_from", 0, 1, 1) == 1;
    notation.hex = read.word("numbers", hexWords(), notation.hex);
    settings.time = read.word("time", timeWords(), settings.time);
    settings.textSize = read.number("text_size", MonitorSettings::kSmallestText,
                                    MonitorSettings::kLargestText, settings.textSize);
    settings.limit = read.number("log_limit", History::kLowestLimit, History::kHighestLimit,
                                 History::kDefaultLimit);
    settings.devices = read.devices("device_names");
    return settings;
}

} // namespace

Settings settingsFromJson(const QJsonObject& json, QStringList& mistakes) {
    FieldReader read(json, mistakes);
    Settings settings;
    settings.setup = setupFrom(read, settings.setup);

    KeyboardSettings& keys = settings.keyboard;
    constexpr int kMaxOctave = KeyboardSettings::kMaxOctave;
    keys.channel =
        Channel::fromNumber(read.number("channel", 1, kChannelCount, keys.channel.number()));
    keys.octave = read.number("octave", -kMaxOctave, kMaxOctave, keys.octave);
    keys.velocity = Value7(read.number("velocity", 1, 127, keys.velocity.value()));
    keys.size = read.word("keys", sizeWords(), keys.size);
    constexpr int kMost = KeyboardSettings::kMaxTransposition;
    keys.transposition = read.number("transpose", -kMost, kMost, keys.transposition);
    keys.labels = read.word("labels", labelWords(), keys.labels);
    keys.keys = read.keyMap("key_map");
    settings.mapping = read.string("mapping", settings.mapping);
    settings.recentFiles = read.strings("recent_files");

    settings.encoderMode = read.word("encoders", encoderWords(), settings.encoderMode);
    settings.theme = read.word("theme", themeWords(), settings.theme);
    settings.geometry = read.blob("geometry");
    settings.panels = read.blob("panels");
    settings.panelFills = read.word("panel_fills", flagWords(), false);
    settings.monitor = monitorSettingsFrom(read);
    return settings;
}

QJsonObject toJson(const Settings& settings, QJsonObject base) {
    const auto set = [&](const QString& key, const QJsonValue& value) {
        base.remove(spelling(base, key));
        base.insert(key, value);
    };
    set("fivepin_settings", kSettingsVersion);
    set("inputs", toJson(settings.setup.inputs));
    set("outputs", toJson(settings.setup.outputs));
    set("thru", settings.setup.thru);
    const QJsonValue leftOut(QJsonValue::Undefined);
    set("routes", settings.setup.connectsAll() ? leftOut : session::toJson(settings.setup.routes));
    for (const engine::PortFlag& flag : engine::kPortFlags) {
        const engine::Setup::Specs& flagged = settings.setup.*flag.ports;
        set(flag.key, flagged.empty() ? leftOut : toJson(flagged));
    }
    set("devices",
        settings.setup.devices.empty() ? leftOut : session::toJson(settings.setup.devices));
    set("panel_fills", settings.panelFills ? QJsonValue(true) : leftOut);
    set("piano_through_rules", settings.setup.pianoThroughRules ? QJsonValue(true) : leftOut);
    set("channel", settings.keyboard.channel.number());
    set("octave", settings.keyboard.octave);
    set("velocity", settings.keyboard.velocity.value());
    set("keys", static_cast<int>(settings.keyboard.size));
    set("transpose", settings.keyboard.transposition);
    set("labels", wordFor(labelWords(), settings.keyboard.labels));
    QJsonObject keys;
    for (const auto& [position, note] : settings.keyboard.keys)
        keys.insert(usName(position), note.value());
    set("key_map", settings.keyboard.keys == usualKeyMap() ? leftOut : keys);
    set("mapping", settings.mapping);
    set("recent_files", QJsonArray::fromStringList(settings.recentFiles));
    set("encoders", wordFor(encoderWords(), settings.encoderMode));
    set("theme", wordFor(themeWords(), settings.theme));
    set("geometry", QString::fromLatin1(settings.geometry.toBase64()));
    set("panels", QString::fromLatin1(settings.panels.toBase64()));

    const MonitorSettings& monitor = settings.monitor;
    set("middle_c", wordFor(middleCWords(), monitor.notation.middleC));
    set("programs_from", monitor.notation.programsFromOne ? 1 : 0);
    set("numbers", wordFor(hexWords(), monitor.notation.hex));
    set("time", wordFor(timeWords(), monitor.time));
    set("text_size", monitor.textSize);
    set("log_limit", monitor.limit);
    set("device_names", toJson(monitor.devices));
    return base;
}

int settingsVersionOf(const QJsonObject& json) {
    return json.value(spelling(json, "fivepin_settings")).toInt(kSettingsVersion);
}

} // namespace fivepin::ui

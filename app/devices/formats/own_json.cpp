#include "own_json.h"

#include "mapping/format/fields.h"
#include "midi/hex.h"
#include "midi/json_file.h"
#include "midi/stream_reader.h"

namespace fivepin::devices {
namespace {

using mapping::Fields;
using Kind = midi::Access::Kind;

constexpr std::size_t kMostRows = 100'000;

mapping::Words<midi::Packing> packingWords() {
    return {{midi::Packing::Low, "low", {}}, {midi::Packing::High, "high", {}}};
}

QString requiredName(Fields& fields, const QString& key) {
    QString name = tidyName(fields.text(key, DeviceFile::kLongestName));
    if (name.isEmpty())
        throw fields.mistake(key, Text::tr("is missing."));
    return name;
}

int requiredNumber(Fields& fields, const QString& key) {
    const std::optional<int> number = fields.number(key, 0, 127);
    if (!number)
        throw fields.mistake(key, Text::tr("is missing."));
    return *number;
}

std::optional<Value7> halfIn(Fields& fields, const QString& key) {
    const std::optional<int> number = fields.number(key, 0, 127);
    return number ? std::optional(Value7(*number)) : std::nullopt;
}

midi::ChannelSet channelsIn(Fields& fields) {
    midi::ChannelSet channels;
    for (const QString& word :
         fields.text("channels").replace(u',', u' ').split(u' ', Qt::SkipEmptyParts)) {
        if (word.toInt() < 1 || word.toInt() > kChannelCount)
            throw fields.mistake("channels",
                                 Text::tr("must be numbers from 1 to 16, as in \"1 2 10\"."));
        channels.set(word.toInt() - 1);
    }
    return channels.any() ? channels : midi::kAllChannels;
}

void readScale(Fields& fields, const QString& prefix, midi::Access& access) {
    const Value14 full(access.hasHalves() ? 16383 : 127);
    midi::ValueScale& scale = access.scale;
    scale.min = fields.level(prefix + "min", {{}, full}).value_or(Value14());
    scale.max = fields.level(prefix + "max", {scale.min, full}).value_or(full);
    access.initial = fields.level(prefix + "default", {scale.min, scale.max});
    access.packing =
        fields.word(prefix + "packing", packingWords()).value_or(midi::Packing::Unknown);
}

void addParameter(Fields& fields, DeviceDescription& device) {
    midi::DeviceParameter parameter{
        requiredName(fields, "name"), tidyName(fields.text("section")),
        tidyName(fields.text("description", DeviceFile::kLongestDescription),
                 DeviceFile::kLongestDescription)};
    for (const auto& [kind, key] :
         {std::pair(Kind::Controller, "cc"), {Kind::Rpn, "rpn"}, {Kind::Nrpn, "nrpn"}}) {
        const auto number = fields.number(key, 0, kind == Kind::Controller ? 127 : 16382);
        if (!number)
            continue;
        midi::Access access{kind, Value14(*number)};
        if (const auto fine =
                kind == Kind::Controller ? fields.number("fine", 0, 127) : std::nullopt)
            access.fine = Controller(*fine);
        if (access.fine && access.fine->value() == *number)
            throw fields.mistake("fine", Text::tr("must differ from \"cc\"."));
        readScale(fields, parameter.accesses.empty() ? QString() : QString(key) + u'_', access);
        parameter.accesses.push_back(access);
    }
    if (parameter.accesses.empty())
        throw Error(Text::tr("It needs a \"cc\", \"nrpn\" or \"rpn\"."));
    const bool centred = fields.flag("centred");
    const midi::ValueNames names = fields.valueNames("values");
    for (midi::Access& access : parameter.accesses) {
        access.scale.centred = centred;
        if (access.scale.max == parameter.accesses.front().scale.max)
            access.scale.names = names;
    }
    device.parameters.push_back(std::move(parameter));
}

std::vector<midi::Event> commandsIn(Fields& fields) {
    std::vector<midi::Event> commands;
    midi::StreamReader reader([&](midi::Event&& event) {
        commands.push_back(midi::Event::of(event.kind, event.data));
        commands.back().message = event.message;
    });
    const QString text = fields.text("commands", DeviceFile::kLongestDescription);
    const QByteArray bytes = QByteArray::fromHex(text.toLatin1());
    reader.feed(midi::bytesOf(bytes), {});
    reader.finish();
    const auto choosesABank = [](const midi::Event& event) {
        return event.is(Type::ControlChange) || event.is(Type::ProgramChange) ||
               event.kind == midi::EventKind::SysEx;
    };
    if (QString(text).remove(u' ').size() != 2 * bytes.size() ||
        !std::ranges::all_of(commands, choosesABank))
        throw fields.mistake(
            "commands", Text::tr("must be whole controllers, program changes or SysEx, in hex."));
    return commands;
}

void addPatch(Fields& fields, DeviceDescription& device) {
    const midi::PatchBank bank{
        tidyName(fields.text("bank")), {}, commandsIn(fields), channelsIn(fields)};
    const auto isSame = [&](const midi::PatchBank& last) {
        return last.name == bank.name && last.commands == bank.commands &&
               last.channels == bank.channels;
    };
    if (device.banks.empty() || !isSame(device.banks.back()))
        device.banks.push_back(bank);
    device.banks.back().isFallback = device.banks.size() == 1;
    device.banks.back().patches.push_back(
        {requiredName(fields, "name"),
         Program(requiredNumber(fields, "program")),
         {halfIn(fields, "bank_msb"), halfIn(fields, "bank_lsb")}});
}

void addKey(Fields& fields, DeviceDescription& device) {
    midi::KeyMap keys{
        {}, channelsIn(fields), {halfIn(fields, "bank_msb"), halfIn(fields, "bank_lsb")}};
    if (const auto program = fields.number("program", 0, 127))
        keys.program = Program(*program);
    keys.drums = fields.flag("drum");
    const auto isSame = [&](const midi::KeyMap& last) {
        return std::tie(last.channels, last.bank, last.program, last.drums) ==
               std::tie(keys.channels, keys.bank, keys.program, keys.drums);
    };
    if (device.keyMaps.empty() || !isSame(device.keyMaps.back()))
        device.keyMaps.push_back(keys);
    const int note = requiredNumber(fields, "note");
    device.keyMaps.back().names.insert(note, requiredName(fields, "name"));
}

/// A row of a list, which leaves out what is empty.
class RowWriter {
public:
    void text(const QString& key, const QString& value) {
        if (!value.isEmpty())
            json_.insert(key, value);
    }
    template <typename Number>
    void number(const QString& key, const std::optional<Number>& value) {
        if (value)
            json_.insert(key, value->value());
    }
    void flag(const QString& key, bool on) {
        if (on)
            json_.insert(key, true);
    }
    void place(const midi::BankSelect& bank, midi::ChannelSet channels) {
        number("bank_msb", bank.coarse);
        number("bank_lsb", bank.fine);
        QStringList numbers;
        for (int index = 0; index < kChannelCount; ++index) {
            if (channels[index] && !channels.all())
                numbers += QString::number(index + 1);
        }
        text("channels", numbers.join(u' '));
    }
    const QJsonObject& json() const { return json_; }

private:
    QJsonObject json_;
};

QJsonObject parameterJson(const midi::DeviceParameter& parameter) {
    RowWriter row;
    row.text("name", parameter.name);
    row.text("section", parameter.section);
    row.text("description", parameter.description);
    row.flag("centred", parameter.accesses.front().scale.centred);
    row.text("values", midi::toText(parameter.accesses.front().scale.names));
    for (const midi::Access& access : parameter.accesses) {
        const QString key = access.kind == Kind::Controller ? "cc"
                            : access.kind == Kind::Rpn      ? "rpn"
                                                            : "nrpn";
        const QString prefix = &access == &parameter.accesses.front() ? QString() : key + u'_';
        row.number(key, std::optional(access.number));
        row.number("fine", access.fine);
        row.number(prefix + "min", std::optional(access.scale.min));
        row.number(prefix + "max", std::optional(access.scale.max));
        row.number(prefix + "default", access.initial);
        if (access.packing != midi::Packing::Unknown)
            row.text(prefix + "packing", wordFor(packingWords(), access.packing).inFile);
    }
    return row.json();
}

void appendRow(QJsonArray& list, const RowWriter& row) {
    if (std::cmp_greater_equal(list.size(), kMostRows))
        throw Error(
            Text::tr("This device has more than the limit of %L1 patches or key names to edit.")
                .arg(kMostRows));
    list.append(row.json());
}

void appendKeys(QJsonArray& list, const midi::KeyMap& keys) {
    for (auto key = keys.names.cbegin(); key != keys.names.cend(); ++key) {
        RowWriter row;
        row.number("note", std::optional(Note(key.key())));
        row.text("name", key.value());
        row.place(keys.bank, keys.channels);
        row.number("program", keys.program);
        row.flag("drum", keys.drums);
        appendRow(list, row);
    }
}

} // namespace

DeviceFile parseOwnJson(const QByteArray& content) {
    return ownDeviceFrom(parseJsonObject(content));
}

DeviceFile ownDeviceFrom(const QJsonObject& json) {

    QStringList unknown;
    Fields fields(json, {}, unknown);
    const std::optional<int> version = fields.number("fivepin_device", 1, 1'000'000);
    if (!version)
        throw Error(Text::tr("It is no device: it lacks the field \"fivepin_device\": 1."));
    if (*version > kDeviceVersion)
        throw Error(Text::tr("It is in version %1 of the format, from a later Fivepin. This one "
                             "reads version %2.")
                        .arg(*version)
                        .arg(kDeviceVersion));
    DeviceDescription device{tidyName(fields.text("manufacturer")), requiredName(fields, "model")};
    for (const auto& [key, place, add] :
         {std::tuple("parameters", Text::tr("Parameter %1: %2"), &addParameter),
          {"patches", Text::tr("Patch %1: %2"), &addPatch},
          {"keys", Text::tr("Key %1: %2"), &addKey}}) {
        int number = 0;
        for (const auto& entry :
             fields.list(key, add == &addParameter ? DeviceFile::kMostParameters : kMostRows)) {
            Fields row(entry.toObject(), {}, unknown);
            ++number;
            try {
                add(row, device);
            } catch (const Error& error) {
                throw Error(place.arg(QString::number(number), error.text()));
            }
            row.rest();
        }
    }
    fields.rest();
    DeviceFile file{Format::Own, {std::move(device)}};
    unknown.removeDuplicates();
    if (!unknown.isEmpty())
        file.warn(Text::tr("these fields have no effect: %1.").arg(mapping::nameSome(unknown)));
    return file;
}

QJsonObject toJson(const DeviceDescription& device) {
    QJsonArray parameters;
    for (const midi::DeviceParameter& parameter : device.parameters)
        parameters.append(parameterJson(parameter));
    QJsonArray patches;
    QJsonArray keys;
    for (const midi::KeyMap& map : device.keyMaps)
        appendKeys(keys, map);
    for (const midi::PatchBank& bank : device.banks) {
        QStringList commands;
        for (const midi::Event& command : bank.commands)
            commands += midi::toHex(command.bytes());
        for (const midi::Patch& patch : bank.patches) {
            RowWriter row;
            row.text("name",
                     patch.name.isEmpty() ? QString::number(patch.program.value()) : patch.name);
            row.text("bank", bank.name);
            row.number("program", std::optional(patch.program));
            row.place(patch.bank, bank.channels);
            row.text("commands", commands.join(u' '));
            appendRow(patches, row);
            appendKeys(keys, {patch.keys, bank.channels, patch.bank, patch.program});
        }
    }
    return {{"fivepin_device", kDeviceVersion},
            {"manufacturer", device.manufacturer},
            {"model", device.model},
            {"parameters", parameters},
            {"patches", patches},
            {"keys", keys}};
}

} // namespace fivepin::devices

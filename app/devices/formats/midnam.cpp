#include "midnam.h"

#include "midi/controllers.h"
#include "midi/text.h"

#include <QXmlStreamReader>

#include <algorithm>

namespace fivepin::devices {
namespace {

struct Element {
    QString tag;
    QXmlStreamAttributes attributes;
    QString text{};
    std::vector<Element> children{};
    qsizetype descendants = 0;

    QString name() const { return tidyName(attributes.value("Name")); }
    std::optional<int> number(const char* attribute, int low, int high) const {
        bool isNumber = false;
        const int value = attributes.value(QLatin1String(attribute)).trimmed().toInt(&isNumber);
        return isNumber && value >= low && value <= high ? std::optional(value) : std::nullopt;
    }
    const Element* child(QStringView wanted) const {
        const auto found = std::ranges::find(children, wanted, &Element::tag);
        return found == children.end() ? nullptr : &*found;
    }
    /// At any depth, but not within each other.
    void forEach(QStringView wanted, const std::function<void(const Element&)>& use) const {
        for (const Element& one : children)
            one.tag == wanted ? use(one) : one.forEach(wanted, use);
    }
};

/// A SysEx names its device's id by an element. It becomes the first id, as devices are delivered.
QString deviceIdText(const Element& id, const QString& before) {
    constexpr int kRolandsFirst = 0x10;
    const int offset = id.attributes.value("Offset").toInt(nullptr, 16);
    const bool isRoland = before.simplified().compare(u"F0 41", Qt::CaseInsensitive) == 0;
    return QStringLiteral(" %1 ").arg(offset == 0 && isRoland ? kRolandsFirst : offset & 0x7F, 2,
                                      16, QChar(u'0'));
}

Element readElement(QXmlStreamReader& xml, int depth) {
    constexpr int kDeepest = 32;
    if (depth > kDeepest)
        throw Error(Text::tr("its elements lie more than %1 deep").arg(kDeepest));
    Element element{xml.name().toString(), xml.attributes()};
    while (!xml.atEnd() && xml.readNext() != QXmlStreamReader::EndElement) {
        if (xml.isCharacters() && !xml.isWhitespace())
            element.text += xml.text();
        if (!xml.isStartElement())
            continue;
        element.children.push_back(readElement(xml, depth + 1));
        element.descendants += 1 + element.children.back().descendants;
        if (element.children.back().tag == u"SysExDeviceID" && element.children.size() == 1)
            element.text += deviceIdText(element.children.back(), element.text);
    }
    return element;
}

Element readDocument(const QString& text) {
    // Qt would expand entities that are declared in the file, and they can grow without bound.
    if (text.contains(u"<!ENTITY"))
        throw Error(Text::tr("it declares XML entities, which no MIDNAM file needs"));
    QXmlStreamReader xml(text.trimmed());
    Element root = xml.readNextStartElement() ? readElement(xml, 0) : Element();
    if (xml.hasError())
        throw Error(Text::tr("its XML is broken on line %1: %2")
                        .arg(QString::number(xml.lineNumber()), xml.errorString()));
    return root;
}

/// Reads one MasterDeviceNames or ExtendingDeviceNames.
class NamesReader {
public:
    NamesReader(const Element& names, DeviceFile& file, qsizetype& nameCount)
        : names_(names), file_(file), nameCount_(nameCount) {
        for (const QStringView tag :
             {u"PatchNameList", u"NoteNameList", u"ControlNameList", u"ValueNameList"})
            names.forEach(tag, [&](const Element& list) {
                lists_.try_emplace({list.tag, list.name()}, &list);
            });
    }

    DeviceDescription read() {
        names_.forEach(u"ChannelNameSet", [this](const Element& set) { addNameSet(set); });
        names_.forEach(u"ControlNameList", [this](const Element& list) {
            list.forEach(u"Control", [this](const Element& control) { addControl(control); });
        });
        // An expansion has only lists. Which bank they are in depends on the slot.
        if (names_.tag == u"ExtendingDeviceNames")
            names_.forEach(u"PatchNameList",
                           [this](const Element& list) { addBank({list.name()}, {}, list); });
        // Where no bank has a number, the first is taken to be the one that plays.
        const auto hasNumber = [](const midi::PatchBank& bank) {
            return bank.patches.front().bank.halves() > 0;
        };
        if (names_.tag == u"MasterDeviceNames" && std::ranges::none_of(device_.banks, hasNumber)) {
            midi::ChannelSet served;
            for (midi::PatchBank& bank : device_.banks) {
                bank.isFallback = (bank.channels & ~served).any();
                served |= bank.channels;
            }
        }
        return device_;
    }

private:
    /// The list within `owner`, or the one that it uses. Real files name lists that are not there.
    const Element* listOf(const Element& owner, const QString& tag) const {
        const Element* use = owner.child(QString("Uses" + tag));
        const auto named = use != nullptr ? lists_.find({tag, use->name()}) : lists_.end();
        return named != lists_.end() ? named->second : owner.child(tag);
    }

    /// A list counts each time that it is used.
    void count(qsizetype names) {
        if ((nameCount_ += names) > DeviceFile::kMostNames)
            throw Error(Text::tr("it has more than %L1 names").arg(DeviceFile::kMostNames));
    }

    midi::KeyNames keysOf(const Element& owner) {
        const Element* list = listOf(owner, "NoteNameList");

        if (list == nullptr)
            return {};
        const auto [entry, isNew] = keys_.try_emplace(list);
        midi::KeyNames& keys = entry->second;
        if (isNew) {
            list->forEach(u"Note", [&](const Element& note) {
                if (const auto number = note.number("Number", 0, 127);
                    number && !note.name().isEmpty())
                    keys.insert(*number, note.name());
            });
        }
        return keys;
    }

    static midi::ChannelSet channelsOf(const Element& set) {
        midi::ChannelSet channels;
        set.forEach(u"AvailableChannel", [&](const Element& channel) {
            if (const auto number = channel.number("Channel", 1, kChannelCount))
                channels[*number - 1] = channel.attributes.value("Available") != u"false";
        });
        return channels.any() ? channels : midi::kAllChannels;
    }

    void addNameSet(const Element& set) {
        const midi::ChannelSet channels = channelsOf(set);
        if (const midi::KeyNames keys = keysOf(set); !keys.isEmpty())
            device_.keyMaps.push_back({keys, channels});
        set.forEach(u"PatchBank", [&](const Element& element) {
            midi::PatchBank bank{.name = element.name(), .channels = channels};
            midi::Patch usual;
            if (const Element* commands = element.child(u"MIDICommands"))
                readCommands(*commands, usual.bank, bank.commands);
            if (const Element* list = listOf(element, "PatchNameList"))
                addBank(std::move(bank), usual, *list);
        });
    }

    void readCommands(const Element& commands, midi::BankSelect& bank,
                      std::vector<midi::Event>& others) {
        for (const Element& command : commands.children) {
            const auto controller = command.number("Control", 0, 127);
            const Value7 value(command.number("Value", 0, 127).value_or(0));
            const QByteArray bytes = QByteArray::fromHex(command.text.toLatin1());
            if (controller == cc::kBank.value())
                bank.coarse = value;
            else if (controller == cc::kBankFine.value())
                bank.fine = value;
            else if (controller)
                others.push_back(
                    midi::Event::of(Message::controlChange({}, Controller(*controller), value)));
            else if (const auto program = command.number("Number", 0, 127);
                     program && command.tag == u"ProgramChange")
                others.push_back(midi::Event::of(Message::programChange({}, Program(*program))));
            else if (command.tag == u"SysEx" && isWholeSysEx(bytes))
                others.push_back(midi::Event::of(midi::EventKind::SysEx, bytes));
        }
    }

    static bool isWholeSysEx(const QByteArray& bytes) {
        return bytes.startsWith('\xF0') && bytes.endsWith('\xF7') &&
               std::ranges::count_if(bytes, [](char byte) { return (byte & 0x80) != 0; }) == 2;
    }

    void addBank(midi::PatchBank bank, const midi::Patch& usual, const Element& list) {
        count(list.descendants);
        list.forEach(u"Patch", [&](const Element& element) {
            midi::Patch patch{element.name(), {}, usual.bank, keysOf(element)};
            std::optional<int> program = element.number("ProgramChange", 0, 127);
            std::vector<midi::Event> commands;
            if (const Element* own = element.child(u"PatchMIDICommands"))
                readCommands(*own, patch.bank, commands);
            if (!commands.empty() && commands.back().is(Type::ProgramChange))
                program = commands.back().message.program().value();
            if (!program) {
                file_.warn(
                    Text::tr(
                        "the patch \"%1\" in \"%2\" is left out: it has no program from 0 to 127.")
                        .arg(patch.name, bank.name));
                return;
            }
            patch.program = Program(*program);
            bank.patches.push_back(std::move(patch));
        });
        if (!bank.patches.empty())
            device_.banks.push_back(std::move(bank));
    }

    /// A name holds from its number up to the next one's.
    void readValues(const Element& values, midi::Access& access) {
        const int full = access.scale.max.value();
        const int min = values.number("Min", 0, full).value_or(0);
        const int max = values.number("Max", min, full).value_or(full);
        access.scale = {Value14(min), Value14(max)};
        if (const auto initial = values.number("Default", min, max))
            access.initial = Value14(*initial);
        const Element* list = listOf(values, "ValueNameList");
        std::map<int, QString> labels;
        count(list != nullptr ? list->descendants : 0);
        (list != nullptr ? *list : values).forEach(u"Value", [&](const Element& value) {
            if (const auto number = value.number("Number", 0, max);
                number && !value.name().isEmpty())
                labels.emplace(*number, value.name());
        });
        for (auto label = labels.begin(); label != labels.end(); ++label) {
            const auto next = std::next(label);
            access.scale.names.push_back({Value14(label->first),
                                          Value14(next == labels.end() ? max : next->first - 1),
                                          label->second});
        }
    }

    void addControl(const Element& control) {
        using Kind = midi::Access::Kind;
        const QString type = control.attributes.value("Type").toString().toLower();
        const Kind kind = type == u"nrpn"  ? Kind::Nrpn
                          : type == u"rpn" ? Kind::Rpn
                                           : Kind::Controller;
        const int highest = kind != Kind::Controller ? 16382 : type == u"14bit" ? 31 : 127;
        const auto number = control.number("Number", 0, highest);
        if (!number || control.name().isEmpty()) {
            file_.warn(
                Text::tr(
                    "the control \"%1\" is left out: it needs a name, and a number from 0 to %2.")
                    .arg(control.name(), QString::number(highest)));
            return;
        }
        midi::Access access{kind, Value14(*number)};
        if (type == u"14bit")
            access.fine = cc::fineOf(Controller(*number));
        access.scale.max = Value14(access.hasHalves() ? 16383 : 127);
        if (const Element* values = control.child(u"Values"))
            readValues(*values, access);

        device_.parameters.push_back({.name = control.name(), .accesses = {access}});
    }

    const Element& names_;
    DeviceFile& file_;
    qsizetype& nameCount_;
    DeviceDescription device_;
    std::map<std::pair<QString, QString>, const Element*> lists_; ///< By tag and name.

    std::map<const Element*, midi::KeyNames> keys_;
};

} // namespace

DeviceFile parseMidnam(const QString& text) {
    const Element root = readDocument(text);
    if (root.tag != u"MIDINameDocument")
        throw Error(Text::tr("it is XML, but no MIDINameDocument"));
    DeviceFile file{.format = Format::Midnam,
                    .isExpansion = root.child(u"MasterDeviceNames") == nullptr};
    qsizetype nameCount = 0;
    for (const Element& names : root.children) {
        const Element* manufacturer = names.child(u"Manufacturer");
        if (names.child(u"Model") == nullptr)
            continue;
        const qsizetype before = nameCount;
        DeviceDescription device = NamesReader(names, file, nameCount).read();
        const qsizetype each =
            nameCount - before + std::ssize(device.parameters) + std::ssize(device.keyMaps);
        device.manufacturer = manufacturer != nullptr ? tidyName(manufacturer->text) : QString();
        names.forEach(u"Model", [&](const Element& model) {
            if ((nameCount += each) > DeviceFile::kMostNames)
                throw Error(Text::tr("it has more than %L1 names").arg(DeviceFile::kMostNames));
            device.model = tidyName(model.text);
            if (!device.model.isEmpty())
                file.devices.push_back(device);
        });
    }
    if (file.devices.empty())
        throw Error(Text::tr("it names no Model"));
    return file;
}

} // namespace fivepin::devices

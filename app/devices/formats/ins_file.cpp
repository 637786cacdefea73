#include "ins_file.h"

#include "midi/text.h"

#include <QStringTokenizer>

#include <algorithm>

namespace fivepin::devices {
namespace {

using Names = midi::KeyNames;

/// A star stands for every bank or program that has no entry of its own.
constexpr int kAny = -1;

/// Which of controllers 0 and 32 the device heeds. The numbers are the file's.
enum class BankMethod : std::uint8_t { Both, CoarseOnly, FineOnly, ByProgram };

/// With one controller for the bank, some files write bank 8 as 8 and others as 8 × 128.
midi::BankSelect bankSelectOf(int bank, BankMethod method) {
    const Value14 number(bank);
    const Value7 half = bank < 128 ? lsb(number) : msb(number);
    switch (bank == kAny ? BankMethod::ByProgram : method) {
    case BankMethod::Both: return {msb(number), lsb(number)};
    case BankMethod::CoarseOnly: return {half, std::nullopt};
    case BankMethod::FineOnly: return {std::nullopt, half};
    default: return {};
    }
}

enum class Section : std::uint8_t { Patch, Note, Controller, Rpn, Nrpn, Instrument, Unknown };

struct Assignment {
    int line;
    QString key; ///< In lower case, without spaces.
    QString value;
};

/// A name in brackets, and the lines under it.
struct Block {
    QString name;
    std::vector<Assignment> lines;
};

QString folded(QStringView text) {
    return text.toString().simplified().toCaseFolded();
}

Section sectionOf(QStringView heading) {
    const QStringList words{"patch", "note", "controller", "rpn", "nrpn", "instrument"};
    const qsizetype index = words.indexOf(folded(heading).section(u' ', 0, 0));
    return index < 0 ? Section::Unknown : static_cast<Section>(index);
}

/// Without a comment, and without what DOS or a joining of files leaves behind.
QStringView contentOfLine(QStringView line) {
    if (const qsizetype comment = line.indexOf(u';'); comment >= 0)
        line = line.first(comment);
    const auto isBlank = [](QChar c) {
        return c.isSpace() || c == u'\x1A' || c.category() == QChar::Other_Format;
    };
    while (!line.isEmpty() && isBlank(line.front()))
        line = line.sliced(1);
    while (!line.isEmpty() && isBlank(line.back()))
        line.chop(1);
    return line;
}

/// The numbers of "patch[128]" or "key[0,*]". Empty if they are not all numbers.
QList<int> indicesOf(const QString& key) {
    QList<int> indices;
    const QString inside = key.section(u'[', 1).section(u']', 0, 0);
    for (const QString& word : inside.split(u',')) {
        bool isNumber = false;
        const int number = word.toInt(&isNumber);
        if (word != u"*" && (!isNumber || !Value14::holds(number)))
            return {};
        indices += isNumber ? number : kAny;
    }
    return indices;
}

class InsParser {
public:
    InsFile parse(QString text) {
        text.replace("\r\n", "\n").replace(u'\r', u'\n');
        int number = 0;
        for (const QStringView line : qTokenize(text, u'\n'))
            readLine(contentOfLine(line), ++number);

        InsFile file;
        for (const auto& [section, block] : blocks_) {
            if (section == Section::Instrument)
                file.instruments.push_back(instrumentOf(block));
        }
        if (file.instruments.empty())
            throw Error(
                Text::tr("there is no instrument under a line \".Instrument Definitions\""));
        file.warning = mistakes_ < 2 ? firstMistake_
                                     : Text::tr("%1 More lines have mistakes: %2 in all.")
                                           .arg(firstMistake_)
                                           .arg(mistakes_);
        return file;
    }

private:
    using ListKey = std::pair<Section, QString>;

    void readLine(QStringView line, int number) {
        const qsizetype equals = line.indexOf(u'=');
        if (line.isEmpty())
            return;
        if (line.startsWith(u'.')) {
            section_ = sectionOf(line.sliced(1));
            inBlock_ = false;
        } else if (line.startsWith(u'[') && line.endsWith(u']')) {
            const QStringView name = line.sliced(1).chopped(1).trimmed();
            places_.insert({section_, folded(name)}, blocks_.size());
            blocks_.push_back({section_, {tidyName(name), {}}});
            inBlock_ = true;
        } else if (inBlock_ && equals > 0) {
            blocks_.back().second.lines.push_back(
                {number, folded(line.first(equals)).remove(u' '),
                 line.sliced(equals + 1).toString().simplified()});
        } else {
            note(number, Text::tr("it is no .Section, [Name] or Key=Value under one"));
        }
        if (std::ssize(blocks_) > kMaxBlocks)
            throw Error(Text::tr("it has more than %L1 lists and instruments").arg(kMaxBlocks));
    }

    DeviceDescription instrumentOf(const Block& block) {
        using Kind = midi::Access::Kind;
        DeviceDescription instrument{.model = block.name};
        const auto methodLine =
            std::ranges::find(block.lines, QStringLiteral("bankselmethod"), &Assignment::key);
        const auto method = static_cast<BankMethod>(
            methodLine == block.lines.end() ? 0 : std::clamp(methodLine->value.toInt(), 0, 3));
        for (const Assignment& line : block.lines) {
            const QList<int> at = indicesOf(line.key);
            if (line.key == u"control")
                addParameters(instrument, Kind::Controller, list(Section::Controller, line));
            else if (line.key == u"rpn")
                addParameters(instrument, Kind::Rpn, list(Section::Rpn, line));
            else if (line.key == u"nrpn")
                addParameters(instrument, Kind::Nrpn, list(Section::Nrpn, line));
            else if (line.key.startsWith(u"patch[") && at.size() == 1)
                instrument.banks.push_back(bankOf(line, at[0], method));
            else if (line.key.startsWith(u"key[") && at.size() == 2)
                instrument.keyMaps.push_back(
                    {list(Section::Note, line), midi::kAllChannels, bankSelectOf(at[0], method),
                     at[1] == kAny ? std::nullopt : std::optional(Program(at[1]))});
            else if (!line.key.startsWith(u"drum[") && !line.key.endsWith(u"notesascontrollers") &&
                     line.key != u"bankselmethod")
                note(line.line,
                     Text::tr("it is no Patch[bank], Key[bank,program], Control, RPN or NRPN"));
        }
        return instrument;
    }

    void addParameters(DeviceDescription& instrument, midi::Access::Kind kind, const Names& names) {
        count(names);
        for (auto entry = names.cbegin(); entry != names.cend(); ++entry) {
            QString name = entry.value();
            if (name.section(u'-', 0, 0) == QString::number(entry.key()))
                name = name.section(u'-', 1).trimmed(); // Many files write "7-Volume".
            midi::Access access{kind, Value14(entry.key())};
            access.scale.max = Value14(access.hasHalves() ? 16383 : 127);
            if (!name.isEmpty())
                instrument.parameters.push_back({.name = name, .accesses = {access}});
        }
    }

    midi::PatchBank bankOf(const Assignment& line, int number, BankMethod method) {
        constexpr int kProgramOfFirstBank = 100;
        const bool isByProgram = method == BankMethod::ByProgram && number != kAny;
        midi::PatchBank bank{.name = tidyName(line.value),
                             .isFallback = number == kAny || (isByProgram && number == 0)};
        if (isByProgram && Program::holds(kProgramOfFirstBank + number))
            bank.commands = {
                midi::Event::of(Message::programChange({}, Program(kProgramOfFirstBank + number)))};
        const Names names = list(Section::Patch, line);
        count(names);
        for (auto entry = names.cbegin(); entry != names.cend(); ++entry)
            bank.patches.push_back(
                {entry.value(), Program(entry.key()), bankSelectOf(number, method)});
        return bank;
    }

    void count(const Names& names) {
        if ((nameCount_ += names.size()) > DeviceFile::kMostNames)
            throw Error(Text::tr("it has more than %L1 names").arg(DeviceFile::kMostNames));
    }

    /// The list that a line refers to.
    Names list(Section section, const Assignment& reference, int depth = 0) {
        const ListKey key{section, folded(reference.value)};
        if (const auto known = lists_.constFind(key); known != lists_.cend())
            return *known;
        if (!places_.contains(key)) {
            // Cakewalk has these built in. The first two are just numbers, the others General MIDI.
            if (!QStringList{"0..127", "1..128", "standard", "general midi"}.contains(key.second))
                note(reference.line,
                     Text::tr("there is no list [%1]").arg(printable(reference.value.left(60))));
            return {};
        }
        if (depth > InsFile::kMaxDepth) {
            throw Error(Text::tr("on line %1, BasedOn goes round in a circle, or deeper than %2")
                            .arg(reference.line)
                            .arg(InsFile::kMaxDepth));
        }
        Names names = namesOf(section, blocks_.at(places_.value(key)).second, depth);
        lists_.insert(key, names);
        return names;
    }

    Names namesOf(Section section, const Block& block, int depth) {
        Names names;
        const auto base =
            std::ranges::find(block.lines, QStringLiteral("basedon"), &Assignment::key);
        if (base != block.lines.end())
            names = list(section, *base, depth + 1);
        const int highest = section == Section::Rpn || section == Section::Nrpn ? 16383 : 127;
        for (const Assignment& line : block.lines) {
            bool isNumber = false;
            const int number = line.key.toInt(&isNumber);
            if (isNumber && number >= 0 && number <= highest)
                names.insert(number, tidyName(line.value));
            else if (line.key != u"basedon")
                note(line.line,
                     Text::tr("it needs a number from 0 to %1 before the =").arg(highest));
        }
        count(names);
        return names;
    }

    void note(int line, const QString& mistake) {
        if (mistakes_++ == 0)
            firstMistake_ = Text::tr("Line %1 is left out: %2.").arg(line).arg(mistake);
    }

    static constexpr qsizetype kMaxBlocks = 20'000;

    Section section_ = Section::Unknown;
    bool inBlock_ = false;
    std::vector<std::pair<Section, Block>> blocks_;
    QMap<ListKey, std::size_t> places_;
    QMap<ListKey, Names> lists_;
    qsizetype nameCount_ = 0;
    int mistakes_ = 0;
    QString firstMistake_;
};

} // namespace

InsFile InsFile::parse(const QString& text) {
    return InsParser().parse(text);
}

InsFile InsFile::read(const QString& path) {
    const QByteArray content = readFile(path, DeviceFile::kMostBytes);
    try {
        InsFile file = parse(decodeText(content));
        if (!file.warning.isEmpty())
            file.warning.prepend(path + ": ");
        return file;
    } catch (const Error& error) {
        throw Error(Text::tr("Cannot use %1 for names: %2.").arg(path, error.text()));
    }
}

const DeviceDescription& InsFile::find(const QString& name) const {
    constexpr qsizetype kMostListed = 20;
    const QString wanted = folded(name);
    std::vector<const DeviceDescription*> candidates;
    QStringList all;
    for (const DeviceDescription& instrument : instruments) {
        if (folded(instrument.model) == wanted)
            return instrument;
        if (folded(instrument.model).contains(wanted))
            candidates.push_back(&instrument);
        if (all.size() <= kMostListed)
            all += all.size() < kMostListed ? u'"' + instrument.model + u'"' : QStringLiteral("…");
    }
    if (candidates.size() == 1)
        return *candidates.front();
    const QString cause = name.isEmpty() ? Text::tr("The file has several instruments.")
                          : candidates.empty()
                              ? Text::tr("There is no instrument \"%1\".").arg(name)
                              : Text::tr("Several instruments match \"%1\".").arg(name);
    throw Error(Text::tr("%1 Choose one of %2.").arg(cause, all.join(", ")));
}

} // namespace fivepin::devices

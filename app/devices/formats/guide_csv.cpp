#include "guide_csv.h"

#include "csv.h"
#include "midi/text.h"

#include <QRegularExpression>

#include <cmath>

namespace fivepin::devices {
namespace {

using midi::Access;

/// Of one of them, or -1. A spreadsheet may have put a title or "sep=;" above them.
qsizetype offsetOfHeadings(const QString& text) {
    constexpr qsizetype kRoomForHeadings = 4096;
    static const QRegularExpression heading(
        R"((?:^|[,;\t\n\r]) *"?(parameter|sound)[_ ]name"? *([,;\t\n\r]|$))",
        QRegularExpression::CaseInsensitiveOption);
    return heading.match(text.left(kRoomForHeadings)).capturedStart(1);
}

/// A row's cells by the names of their columns.
class GuideRow {
public:
    GuideRow(const QStringList& columns, const QStringList& cells)
        : columns_(columns), cells_(cells) {}

    QString text(const QString& column) const { return cells_.value(columns_.indexOf(column)); }

    /// Throws Error if the cell has something else.
    std::optional<int> number(const QString& column, int low, int high) const {
        const QString cell = text(column);
        if (cell.isEmpty())
            return std::nullopt;
        bool isNumber = false; // A spreadsheet may write 44 as "44,0" or "4.4E+01".
        const double value = QString(cell).replace(u',', u'.').toDouble(&isNumber);
        if (isNumber && value >= low && value <= high && value == std::floor(value))
            return static_cast<int>(value);
        throw Error(
            Text::tr("%1 is \"%2\", and must be a number from %3 to %4")
                .arg(column, tidyName(cell, 24), QString::number(low), QString::number(high)));
    }

private:
    const QStringList& columns_;
    const QStringList& cells_;
};

class GuideParser {
public:
    DeviceFile parse(const QString& text) {
        CsvReader reader(text, std::max<qsizetype>(0, offsetOfHeadings(text)));
        QStringList columns = reader.next().value_or(CsvReader::Row()).cells;
        for (QString& column : columns)
            column = column.toLower().replace(u' ', u'_');
        const bool isDrumMap = columns.contains("sound_name");
        file_.format = isDrumMap ? Format::GuideDrumCsv : Format::GuideCsv;
        while (const std::optional<CsvReader::Row> read = reader.next()) {
            const GuideRow row(columns, read->cells);
            name_ = tidyName(row.text(isDrumMap ? "sound_name" : "parameter_name"));
            place_ = name_.isEmpty()
                         ? Text::tr("line %1").arg(read->line)
                         : Text::tr("line %1 (%2)").arg(QString::number(read->line), name_);
            try {
                if (name_.isEmpty())
                    throw Error(Text::tr("it has no name"));
                isDrumMap ? addSound(row) : addParameter(row);
            } catch (const Error& error) {
                file_.warn(Text::tr("%1 is left out: %2.").arg(place_, error.text()));
            }
            if (file_.devices.size() > DeviceFile::kMostDevices)
                break; // Enough for it to be refused.
        }
        if (file_.devices.empty())
            throw Error(file_.warnings.isEmpty()
                            ? Text::tr("it has no rows under its headings")
                            : Text::tr("no row can be used; %1").arg(file_.warnings.front()));
        return file_;
    }

private:
    /// A row that names no device belongs to that of the row before.
    DeviceDescription& deviceOf(const GuideRow& row) {
        const DeviceDescription named{tidyName(row.text("manufacturer")),
                                      tidyName(row.text("device"))};
        if (named.model.isEmpty() && file_.devices.empty())
            throw Error(Text::tr("it names no device"));
        const auto isIt = [&](const DeviceDescription& known) {
            return known.model.compare(named.model, Qt::CaseInsensitive) == 0;
        };
        if (!named.model.isEmpty() && (file_.devices.empty() || !isIt(file_.devices[current_]))) {
            current_ = std::ranges::find_if(file_.devices, isIt) - file_.devices.begin();
            if (current_ == file_.devices.size())
                file_.devices.push_back(named);
        }
        return file_.devices[current_];
    }

    /// A wrong range costs only itself, since the name is still right.
    void readRange(const GuideRow& row, const QString& prefix, Access& access) {
        const int full = access.hasHalves() ? 16383 : 127;
        access.scale.max = Value14(full);
        access.scale.centred = row.text("orientation").startsWith(u"cent", Qt::CaseInsensitive);
        try {
            const int min = row.number(prefix + "_min_value", 0, full).value_or(0);
            const int max =
                std::min(full, row.number(prefix + "_max_value", min, 16383).value_or(full));
            access.scale.min = Value14(min);
            access.scale.max = Value14(max);
            if (const auto initial = row.number(prefix + "_default_value", 0, 16383);
                initial >= min && initial <= max)
                access.initial = Value14(initial.value_or(0));
        } catch (const Error& error) {
            file_.warn(Text::tr("%1 has a range that is not used: %2.").arg(place_, error.text()));
        }
    }

    std::vector<Access> accessesOf(const GuideRow& row) {
        std::vector<Access> accesses;
        const auto coarse = row.number("cc_msb", 0, 127);
        const auto fine = row.number("cc_lsb", 0, 127);
        if (coarse || fine) {
            Access& access = accesses.emplace_back();
            access.number = Value14(coarse.value_or(fine.value_or(0)));
            if (coarse && fine && coarse != fine && fine != 0) // Some files write 0 for none.

                access.fine = Controller(*fine);
            readRange(row, "cc", access);
        }
        // Some files give the whole number as its fine half.
        const auto high = row.number("nrpn_msb", 0, 127);
        const auto low = row.number("nrpn_lsb", 0, high > 0 ? 127 : 16383);
        if (high || low) {
            accesses.push_back(
                {Access::Kind::Nrpn, Value14(high.value_or(0) * 128 + low.value_or(0))});
            readRange(row, "nrpn", accesses.back());
        }
        return accesses;
    }

    void addParameter(const GuideRow& row) {
        constexpr qsizetype kLongestUsage = 16'000;
        const QString description = row.text("parameter_description") + u' ' + row.text("notes");
        midi::DeviceParameter parameter{name_, tidyName(row.text("section")),
                                        tidyName(description, DeviceFile::kLongestDescription),
                                        accessesOf(row)};
        if (parameter.accesses.empty())
            throw Error(Text::tr("it has neither a CC nor an NRPN"));
        QStringList remarks; // Many rows have prose there too.
        const midi::ValueNames names =
            midi::parseValueNames(row.text("usage").left(kLongestUsage), remarks);
        for (Access& access : parameter.accesses) {
            if (access.scale.max == parameter.accesses.front().scale.max)
                access.scale.names = names;
        }
        deviceOf(row).parameters.push_back(std::move(parameter));
    }

    void addSound(const GuideRow& row) {
        const auto usual = row.number("note_number_default_value", 0, 127);
        const auto first = row.number("note_number_min_value", 0, 127);
        if (!first && !usual)
            throw Error(Text::tr("it has no note number"));
        const int low = first.value_or(usual.value_or(0));
        const int high = row.number("note_number_max_value", low, 127).value_or(low);
        // A word such as "basic" stands for whichever channel the device is set to.
        const int channel = row.text("midi_channel").toInt();
        const midi::ChannelSet channels = channel >= 1 && channel <= kChannelCount
                                              ? midi::ChannelSet().set(channel - 1)
                                              : midi::kAllChannels;
        std::vector<midi::KeyMap>& maps = deviceOf(row).keyMaps;
        const bool drums = low == high; // A range of keys plays one sound at several pitches.
        auto map = std::ranges::find_if(maps, [&](const midi::KeyMap& known) {
            return known.channels == channels && known.drums == drums;
        });
        if (map == maps.end())
            map = maps.insert(drums ? maps.begin() : map,
                              {.names = {}, .channels = channels, .drums = drums});
        for (int note = low; note <= high; ++note) {
            if (!map->names.contains(note))
                map->names.insert(note, name_);
        }
    }

    DeviceFile file_;
    std::size_t current_ = 0;
    QString name_;  ///< Of the present row.
    QString place_; ///< How warnings name that row.
};

} // namespace

bool isGuideCsv(const QString& text) {
    return offsetOfHeadings(text) >= 0;
}

DeviceFile parseGuideCsv(const QString& text) {
    return GuideParser().parse(text);
}

} // namespace fivepin::devices

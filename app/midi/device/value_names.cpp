#include "value_names.h"

#include "midi/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace fivepin::midi {

ValueNames parseValueNames(const QString& text, QStringList& unread) {
    constexpr qsizetype kLongestLabel = 120;
    // Some files have commas or line ends in place of semicolons.
    static const QRegularExpression separator(
        R"(;|[,\n](?=\s{0,9}\d{1,5}(?: ?[-–~] ?\d{1,5})? ?:))");
    static const QRegularExpression part(R"(^(\d{1,5})(?: ?([-–~]) ?(\d{1,5}))? ?: ?(.+)$)");
    ValueNames names;
    for (const QString& raw : text.split(separator)) {
        const QString piece = raw.simplified();
        const QRegularExpressionMatch match = part.match(piece);
        const int first = match.captured(1).toInt();
        const int second = match.hasCaptured(3) ? match.captured(3).toInt() : first;
        if (match.hasMatch() && Value14::holds(first) && Value14::holds(second)) {
            names.push_back({Value14(std::min(first, second)), Value14(std::max(first, second)),
                             printable(match.captured(4).left(kLongestLabel)).trimmed(),
                             match.captured(2) == u"~" && first != second});
        } else if (!piece.isEmpty()) {
            unread += piece;
        }
    }
    return names;
}

QString toText(const ValueNames& names) {
    QStringList parts;
    for (const ValueName& name : names) {
        QString range = QString::number(name.low.value());
        if (name.high != name.low)
            range += (name.continuous ? u'~' : u'-') + QString::number(name.high.value());
        parts += range + ": " + QString(name.label).replace(u';', u',');
    }
    return parts.join("; ");
}

QString ShownValue::text(const Notation& notation) const {
    if (!showsNumber)
        return label;
    const QString digits = !centred     ? notation.number(number)
                           : number > 0 ? u'+' + QString::number(number)
                                        : QString::number(number);
    return showsLabel ? label + u' ' + digits : digits;
}

double ValueScale::shareOf(Value14 value) const {
    return std::clamp((value.value() - min.value()) / std::max<double>(1, span()), 0.0, 1.0);
}

const ValueName* ValueScale::nameOf(Value14 value) const {
    const auto found = std::ranges::find_if(names, [&](const ValueName& name) {
        return value.value() >= name.low.value() && value.value() <= name.high.value();
    });
    return found == names.end() ? nullptr : &*found;
}

ShownValue ValueScale::show(Value14 value) const {
    ShownValue shown{value.value() - (centred ? centre().value() : 0), centred};
    if (const ValueName* name = nameOf(value)) {
        const bool coversAll =
            name->low.value() <= min.value() && name->high.value() >= max.value() && span() > 0;
        shown.label = name->label;
        shown.showsLabel = !coversAll;
        shown.showsNumber = name->continuous || coversAll;
    }
    return shown;
}

} // namespace fivepin::midi

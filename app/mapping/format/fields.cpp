#include "fields.h"

#include "midi/hex.h"

namespace fivepin::mapping {
namespace {

QString scalarText(const QJsonValue& value) {
    return value.toVariant().toString();
}

} // namespace

QString folded(const QString& word) {
    return word.toLower().removeIf(
        [](QChar letter) { return letter.isSpace() || QStringView(u"_-'’").contains(letter); });
}

QString nameSome(const QStringList& fields) {
    constexpr qsizetype kMostNamed = 3;
    QStringList named = fields.mid(0, kMostNamed);
    if (fields.size() > kMostNamed)
        named += Text::tr("%1 more").arg(fields.size() - kMostNamed);
    return named.join("; ");
}

QJsonValue Fields::take(const QString& key) {
    QJsonValue value = object_.take(key);
    const QString wanted = folded(key);
    for (const QString& spelling : object_.keys()) {
        if (folded(spelling) != wanted)
            continue;
        if (!value.isUndefined())
            throw mistake(key, Text::tr("is there twice."));
        value = object_.take(spelling);
    }
    return value.isNull() ? QJsonValue(QJsonValue::Undefined) : value;
}

std::optional<int> Fields::number(const QString& key, int low, int high, bool notes) {
    const QJsonValue value = take(key);
    if (value.isUndefined())
        return std::nullopt;
    const QString text = scalarText(value).trimmed();
    const auto note = notes ? midi::noteFromName(text, midi::MiddleC::C4) : std::nullopt;
    const std::optional<int> number =
        note ? std::optional<int>(note->value()) : midi::parseNumber(text);
    if (number && *number >= low && *number <= high)
        return number;
    throw wrong(key, value,
                (notes ? Text::tr("a number from %1 to %2, or a note such as C4 (60)")
                       : Text::tr("a number from %1 to %2"))
                    .arg(low)
                    .arg(high));
}

std::optional<Value14> Fields::level(const QString& key, Range range, bool notes) {
    const auto value = number(key, range.low.value(), range.high.value(), notes);
    return value ? std::optional(Value14(*value)) : std::nullopt;
}

bool Fields::flag(const QString& key, bool usual) {
    const auto index = wordIndex(key, {"false", "true"});
    return index ? *index == 1 : usual;
}

QString Fields::text(const QString& key, qsizetype longest) {
    const QJsonValue value = take(key);
    if (value.isArray() || value.isObject() || scalarText(value).size() > longest)
        throw wrong(key, value, Text::tr("text of at most %1 characters").arg(longest));
    return scalarText(value).trimmed();
}

midi::ValueNames Fields::valueNames(const QString& key) {
    QStringList unread;
    midi::ValueNames names = midi::parseValueNames(text(key, Mapping::kLongestValueNames), unread);
    if (!unread.isEmpty())
        throw wrong(key, unread.front(),
                    Text::tr("names such as \"0: Off; 1-63: Saw; 64~127: Morph\""));
    return names;
}

PinNames Fields::pins(const QString& key, std::size_t most) {
    const QJsonValue value = take(key);
    const QJsonArray words =
        value.isArray() || value.isObject()
            ? (value.isArray() ? value.toArray() : QJsonArray{value})
            : QJsonArray::fromStringList(
                  scalarText(value).replace(u',', u' ').split(u' ', Qt::SkipEmptyParts));
    if (static_cast<std::size_t>(words.size()) > most)
        throw mistake(key, Text::tr("has more than the limit of %1.").arg(most));
    PinNames pins;
    for (const auto& word : words) {
        const std::optional<PinName> pin = PinName::parse(scalarText(word));
        if (!pin)
            throw wrong(key, word, Text::tr("a pin such as D4 or A0, or A0:5 on a multiplexer"));
        pins.push_back(*pin);
    }
    return pins;
}

std::optional<Fields> Fields::object(const QString& key) {
    const QJsonValue value = take(key);
    if (value.isUndefined())
        return std::nullopt;
    if (!value.isObject())
        throw wrong(key, value, Text::tr("fields between { and }"));
    return Fields(value.toObject(), path_ + key + u'.', unknown_);
}

QJsonArray Fields::list(const QString& key, std::size_t most) {
    const QJsonValue value = take(key);
    if (!value.isUndefined() && !value.isArray())
        throw wrong(key, value, Text::tr("a list between [ and ]"));
    if (static_cast<std::size_t>(value.toArray().size()) > most)
        throw mistake(key, Text::tr("has more than the limit of %1.").arg(most));
    return value.toArray();
}

std::optional<std::vector<Fields>> Fields::entries(const QString& key, std::size_t most) {
    const QJsonValue value = take(key);
    if (value.isUndefined())
        return std::nullopt;
    const QJsonArray list = value.isArray() ? value.toArray() : QJsonArray{value};
    if (static_cast<std::size_t>(list.size()) > most)
        throw mistake(key, Text::tr("has more than the limit of %1.").arg(most));
    std::vector<Fields> all;
    for (const auto& entry : list)
        all.emplace_back(QJsonObject{{key, entry.isNull() ? QJsonValue("null") : entry}}, path_,
                         unknown_);
    return all;
}

std::optional<qsizetype> Fields::wordIndex(const QString& key, const QStringList& allowed) {
    const QJsonValue value = take(key);
    if (value.isUndefined())
        return std::nullopt;
    const auto found = std::ranges::find(allowed, folded(scalarText(value)), folded);
    if (found == allowed.end())
        throw wrong(key, value, Text::tr("one of %1").arg(allowed.join(", ")));
    return found - allowed.begin();
}

QJsonObject Fields::rest() {
    for (const QString& key : object_.keys())
        unknown_ += path_ + printable(key.left(40));
    return object_;
}

Error Fields::mistake(const QString& key, const QString& what) const {
    return Error(QStringLiteral("\"%1%2\" %3").arg(path_, printable(key.left(40)), what));
}

Error Fields::wrong(const QString& key, const QJsonValue& value, const QString& allowed) const {
    const QString given = value.isArray()    ? Text::tr("a list")
                          : value.isObject() ? Text::tr("an object")
                                             : u'"' + printable(scalarText(value).left(24)) + u'"';
    return mistake(key, Text::tr("is %1, and must be %2.").arg(given, allowed));
}

} // namespace fivepin::mapping

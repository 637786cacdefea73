#pragma once

#include "mapping/wording.h"
#include "midi/text.h"

#include <QJsonArray>

namespace fivepin::mapping {

/// Takes the fields of one JSON object, in any letter case. A wrong value throws an Error that
/// names the field and what it may be. A null counts as left out.
class Fields {
public:
    /// `path` goes before the name of a field in a message: "send.". The paths of the fields that
    /// nobody takes are added to `unknown`.
    Fields(QJsonObject object, QString path, QStringList& unknown)
        : object_(std::move(object)), path_(std::move(path)), unknown_(unknown) {}

    /// A number may also be text: decimal, hex, or with `notes` the name of a note.
    std::optional<int> number(const QString& key, int low, int high, bool notes = false);
    std::optional<Value14> level(const QString& key, Range range, bool notes = false);
    bool flag(const QString& key, bool usual = false);
    QString text(const QString& key, qsizetype longest = Mapping::kLongestName);
    /// In the form that midi::parseValueNames() reads.
    midi::ValueNames valueNames(const QString& key);
    /// A list, or one text with spaces or commas between them.
    PinNames pins(const QString& key, std::size_t most);
    std::optional<Fields> object(const QString& key);
    QJsonArray list(const QString& key, std::size_t most);
    /// Each entry of a list of plain values, to be read under the same key. One value counts as a
    /// list.
    std::optional<std::vector<Fields>> entries(const QString& key, std::size_t most);

    template <typename T>
    std::optional<T> word(const QString& key, const Words<T>& words) {
        QStringList allowed;
        for (const Word<T>& word : words)
            allowed += word.inFile;
        const auto index = wordIndex(key, allowed);
        return index ? std::optional<T>(words.at(*index).value) : std::nullopt;
    }

    QStringList keys() const { return object_.keys(); }
    /// For keys that are data, whose letter case and punctuation set them apart.
    Fields alone(const QString& key) const { return {{{key, object_[key]}}, path_, unknown_}; }
    /// All that was not taken.
    QJsonObject rest();

    Error mistake(const QString& key, const QString& what) const;

private:
    QJsonValue take(const QString& key);
    std::optional<qsizetype> wordIndex(const QString& key, const QStringList& allowed);
    Error wrong(const QString& key, const QJsonValue& value, const QString& allowed) const;

    QJsonObject object_;
    QString path_;
    QStringList& unknown_;
};

/// In lower case and without spaces, dashes or the like, so that "Pitch Bend" is "pitch_bend".
QString folded(const QString& word);
/// The first few of the fields, and how many more there are.
QString nameSome(const QStringList& fields);

} // namespace fivepin::mapping

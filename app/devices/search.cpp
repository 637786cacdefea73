#include "search.h"

#include "merge.h"

#include <QRegularExpression>

namespace fivepin::devices {
namespace {

QString foldedModelOf(const Entry& entry) {
    const QString maker = foldedName(entry.manufacturer);
    return entry.folded.startsWith(maker) ? entry.folded.mid(maker.size()) : entry.folded;
}

/// Every run of whole words, so that "TR-8" is not found in "TR-808" or "Lead" in "Pleading".
QSet<QString> phrasesOf(const QString& text) {
    static const QRegularExpression between(R"([^\w+]+|_)",
                                            QRegularExpression::UseUnicodePropertiesOption);
    constexpr qsizetype kMostWords = 32;
    const QStringList words = text.split(between, Qt::SkipEmptyParts).mid(0, kMostWords);
    QSet<QString> phrases;
    for (qsizetype first = 0; first < words.size(); ++first) {
        QString phrase;
        for (qsizetype last = first; last < words.size(); ++last)
            phrases += phrase += foldedName(words[last]);
    }
    return phrases;
}

std::vector<const Entry*> inOrder(const std::multimap<qsizetype, const Entry*>& ranked) {
    std::vector<const Entry*> entries;
    entries.reserve(ranked.size());
    for (const auto& [rank, entry] : ranked)
        entries.push_back(entry);
    return entries;
}

} // namespace

std::vector<const Entry*> search(const Index& index, const QString& words) {
    QStringList wanted;
    for (const QString& word : words.simplified().split(u' '))
        wanted += foldedName(word);
    const QString whole = wanted.join(QString());
    std::multimap<qsizetype, const Entry*> ranked;
    for (const Entry& entry : index.entries) {
        if (!std::ranges::all_of(wanted,
                                 [&](const QString& word) { return entry.folded.contains(word); }))
            continue;
        const bool isExact =
            entry.folded == whole || (!whole.isEmpty() && foldedModelOf(entry) == whole);
        ranked.emplace(isExact ? 0 : entry.folded.contains(whole) ? 1 : 2, &entry);
    }
    return inOrder(ranked);
}

std::vector<const Entry*> suggest(const Index& index, const Clues& clues) {
    constexpr qsizetype kTellingLength = 4; // A shorter model, such as "M1", needs its maker too.
    constexpr qsizetype kCertain = 1000;
    const QSet<QString> phrases = phrasesOf(clues.portName);
    const QString replyMaker = foldedName(clues.manufacturer.section(u' ', 0, 0));
    const Entry* chosen = index.find(clues.chosenBefore);
    // A port that is called "minilogue" may be a "minilogue xd".
    QStringList named;
    for (const Entry& entry : index.entries) {
        if (const QString model = foldedModelOf(entry);
            model.size() >= kTellingLength && phrases.contains(model))
            named += model;
    }
    const auto isAVariant = [&](const QString& model) {
        return std::ranges::any_of(named,
                                   [&](const QString& start) { return model.startsWith(start); });
    };
    std::multimap<qsizetype, const Entry*> ranked;
    for (const Entry& entry : index.entries) {
        const QString model = foldedModelOf(entry);
        const bool makerReplied = !replyMaker.isEmpty() && entry.folded.startsWith(replyMaker);
        const bool hasMaker = makerReplied || phrases.contains(foldedName(entry.manufacturer));
        if (&entry == chosen)
            ranked.emplace(-kCertain, &entry);
        else if (phrases.contains(model) && (hasMaker || model.size() >= kTellingLength))
            ranked.emplace(-model.size() - (hasMaker ? kTellingLength : 0), &entry);
        else if (isAVariant(model))
            ranked.emplace(-1, &entry);
        else if (makerReplied)
            ranked.emplace(0, &entry);
    }
    return inOrder(ranked);
}

} // namespace fivepin::devices

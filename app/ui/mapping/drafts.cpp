#include "drafts.h"

#include "mapping/format/mapping_file.h"
#include "midi/text.h"

#include <QDir>
#include <QUuid>

namespace fivepin::ui {
namespace {

constexpr QStringView kSourceField(u"unsaved_from");

std::unique_ptr<QLockFile> lockOf(const QString& path) {
    auto lock = std::make_unique<QLockFile>(path + ".lock");
    lock->setStaleLockTime(0); // The lock goes stale only when its process ends.
    return lock->tryLock(0) ? std::move(lock) : nullptr;
}

} // namespace

std::optional<Drafts::Draft> Drafts::resume() {
    for (const QFileInfo& file : others()) {
        if (!file.fileName().startsWith(u"open-") || !claim(file.filePath()))
            continue;
        try {
            return read(path_);
        } catch (const Error&) {
            setAside();
            throw;
        }
    }
    return std::nullopt;
}

void Drafts::keep(const Draft& draft) {
    QDir().mkpath(folder_);
    if (path_.isEmpty() &&
        !claim(folder_ + "/open-" + QUuid::createUuid().toString(QUuid::Id128) + ".json"))
        throw Error(Text::tr("Cannot write in %1.").arg(folder_));
    mapping::Mapping marked = draft.mapping;
    marked.unknown.insert(kSourceField, draft.source);
    mapping::saveMapping(marked, path_);
}

void Drafts::discard() {
    if (!path_.isEmpty())
        QFile::remove(std::exchange(path_, {}));
    lock_.reset();
}

void Drafts::setAside() {
    if (!QFile::rename(path_, folder_ + "/aside-" + path_.section("open-", -1)))
        throw Error(Text::tr("Cannot write in %1.").arg(folder_));
    discard();
}

std::vector<Drafts::Entry> Drafts::list(qsizetype most) const {
    std::vector<Entry> entries;
    for (const QFileInfo& file : others().mid(0, most)) {
        entries.push_back({file.filePath(), file.lastModified(), std::nullopt});
        try {
            entries.back().name = read(file.filePath()).mapping.name;
        } catch (const Error&) {
            continue; // The error is shown if the user opens it.
        }
    }
    return entries;
}

QFileInfoList Drafts::others() const {
    QFileInfoList files = QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time);
    files.removeIf([](const QFileInfo& file) { return !lockOf(file.filePath()); });
    return files;
}

Drafts::Draft Drafts::read(const QString& path) {
    Draft draft{mapping::MappingFile::read(path).mapping, {}};
    draft.source = draft.mapping.unknown.take(kSourceField).toString();
    return draft;
}

bool Drafts::claim(const QString& path) {
    lock_ = lockOf(path);
    path_ = lock_ ? path : QString();
    return lock_ != nullptr;
}

} // namespace fivepin::ui

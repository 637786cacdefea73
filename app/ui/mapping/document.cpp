#include "document.h"

#include "mapping/format/mapping_file.h"
#include "mapping/format/mapping_json.h"
#include "midi/text.h"
#include "presets.h"

namespace fivepin::ui {

class MappingDocument::Edit final : public QUndoCommand {
public:
    Edit(MappingDocument& document, const QString& what, mapping::Mapping after, QString field)
        : QUndoCommand(what), document_(document), before_(document.mapping_),
          after_(std::move(after)), field_(std::move(field)) {}

    void undo() override { document_.show(before_); }
    void redo() override { document_.show(after_); }
    int id() const override { return field_.isEmpty() ? -1 : 1; }
    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = *static_cast<const Edit*>(other);
        if (next.field_ != field_)
            return false;
        after_ = next.after_;
        setObsolete(after_ == before_);
        return true;
    }

private:
    MappingDocument& document_;
    mapping::Mapping before_;
    mapping::Mapping after_;
    QString field_;
};

MappingDocument::MappingDocument(const QString& draftFolder, mapping::Encoding encoders)
    : encoders_(encoders), drafts_(draftFolder) {
    history_.setUndoLimit(500);
    autosave_.setSingleShot(true);
    autosave_.setInterval(200);
    autosave_.callOnTimeout(this, [this] { attempt([this] { keepDraft(); }); });
    connect(&history_, &QUndoStack::cleanChanged, this, &MappingDocument::stateChanged);
}

MappingDocument::~MappingDocument() {
    history_.disconnect();
    disconnect();
    flush();
}

void MappingDocument::start(const QString& source) {
    std::optional<Drafts::Draft> draft;
    attempt([&] { draft = drafts_.resume(); });
    if (draft)
        replace(*draft, true);
    else if (!open(source))
        open(presetSources().front());
}

bool MappingDocument::hasFile() const {
    return !source_.isEmpty() && !isPreset(source_);
}

QString MappingDocument::title() const {
    return !mapping_.name.isEmpty() ? mapping_.name
           : hasFile()              ? QFileInfo(source_).completeBaseName()
                                    : tr("New mapping");
}

bool MappingDocument::open(const QString& source) {
    return attempt([&] {
        if (source.isEmpty() || isPreset(source)) {
            const mapping::Mapping preset =
                source.isEmpty() ? mapping::Mapping() : presetFrom(source);
            replace({source == presetSources().front() ? withEncoders(preset, encoders_) : preset,
                     source},
                    false);
            return;
        }
        const mapping::MappingFile file = mapping::MappingFile::read(source);
        replace({file.mapping, QFileInfo(source).absoluteFilePath()}, false);
        if (!file.warning.isEmpty())
            emit errorOccurred(file.warning);
    });
}

bool MappingDocument::openDraft(const QString& path) {
    return attempt([&] {
        replace(Drafts::read(path), true);
        keepDraft();
        QFile::remove(path);
    });
}

void MappingDocument::adopt(const mapping::Mapping& mapping) {
    attempt([&] {
        QStringList unknown;
        replace({mapping::mappingFrom(toJson(mapping), unknown), {}}, true);
    });
}

bool MappingDocument::save(const QString& path) {
    return attempt([&] {
        // Under the preset's name, a copy could not be told from it.
        mapping::Mapping named = mapping_;
        if (isPreset(source_) && named.name == presetFrom(source_).name)
            named.name.clear();
        mapping::saveMapping(named, path);
        edit(tr("the name"), named);
        source_ = QFileInfo(path).absoluteFilePath();
        history_.setClean();
        keepDraft();
        emit sourceChanged();
        emit stateChanged();
    });
}

bool MappingDocument::edit(const QString& what, const mapping::Mapping& changed,
                           const QString& field) {
    return attempt([&] {
        // Nothing gets in that could not be opened again.
        QStringList unknown;
        mapping::Mapping checked = mapping::mappingFrom(toJson(changed), unknown);
        if (checked != mapping_)
            history_.push(new Edit(*this, what, std::move(checked), field));
    });
}

void MappingDocument::flush() {
    if (autosave_.isActive())
        attempt([this] { keepDraft(); });
}

bool MappingDocument::attempt(const std::function<void()>& step) {
    try {
        step();
        return true;
    } catch (const Error& error) {
        emit errorOccurred(error.text());
        return false;
    }
}

void MappingDocument::replace(const Drafts::Draft& next, bool modified) {
    if (isModified()) {
        keepDraft();
        drafts_.setAside();
        emit errorOccurred(
            tr("The changes to \"%1\" were not saved. They are kept under Unsaved in "
               "the mapping's menu.")
                .arg(title()));
    }
    history_.clear();
    modified ? history_.resetClean() : history_.setClean();
    source_ = next.source;
    show(next.mapping);
    emit sourceChanged();
}

void MappingDocument::show(const mapping::Mapping& mapping) {
    mapping_ = mapping;
    if (!autosave_.isActive())
        autosave_.start();
    emit changed();
    emit stateChanged();
}

void MappingDocument::keepDraft() {
    autosave_.stop();
    if (isModified())
        drafts_.keep({mapping_, source_});
    else
        drafts_.discard();
}

} // namespace fivepin::ui

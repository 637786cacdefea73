#pragma once

#include "drafts.h"

#include <QTimer>
#include <QUndoStack>

namespace fivepin::ui {

/// The mapping in use, with its file and the history of its edits. What fails is reported of, and
/// leaves the mapping as it was.
class MappingDocument final : public QObject {
    Q_OBJECT

public:
    /// `encoders` is what those of the Starter preset send.
    MappingDocument(const QString& draftFolder, mapping::Encoding encoders);
    ~MappingDocument() override;

    /// Goes on with unsaved work if there is any, and else opens `source`.
    void start(const QString& source);

    const mapping::Mapping& mapping() const { return mapping_; }
    /// A file's path, a preset, or nothing for a new mapping.
    const QString& source() const { return source_; }
    bool hasFile() const;
    QString title() const;
    bool isModified() const { return !history_.isClean(); }
    QUndoStack& history() { return history_; }
    const Drafts& drafts() const { return drafts_; }

    /// Unsaved edits are set aside.
    bool open(const QString& source);
    bool openDraft(const QString& path);
    /// Opens one that has no file.
    void adopt(const mapping::Mapping& mapping);
    bool save(const QString& path);
    /// Edits in a row with one `field`, as in typing, are undone as one.
    bool edit(const QString& what, const mapping::Mapping& changed, const QString& field = {});
    /// Writes the draft now, if it is due.
    void flush();

signals:
    void changed();
    /// The title, or whether it is modified.
    void stateChanged();
    /// Another was opened, or it was saved.
    void sourceChanged();
    void errorOccurred(const QString& text);

private:
    class Edit;

    bool attempt(const std::function<void()>& step);
    void replace(const Drafts::Draft& next, bool modified);
    void show(const mapping::Mapping& mapping);
    void keepDraft();

    mapping::Encoding encoders_;
    mapping::Mapping mapping_;
    QString source_;
    QUndoStack history_;
    Drafts drafts_;
    QTimer autosave_;
};

} // namespace fivepin::ui

#pragma once

#include "session/session.h"
#include "session/setup_file.h"
#include "ui/look/parts.h"
#include "ui/mapping/document.h"

namespace fivepin::ui {

/// Opens and saves set-ups, and changes all routes at once.
class SetupMenu final : public MenuButton {
    Q_OBJECT

public:
    SetupMenu(session::Session& session, MappingDocument& mapping);

    /// A file with a mistake is reported, and changes nothing.
    void open(const QString& path);
    /// Takes the file's mapping, and keeps for the next save the fields that are unknown here. The
    /// ports and routes are left to the caller.
    void adopt(const session::SetupFile& file);
    void save(const QString& path);
    void finishFileWork() { files_.finish(); }

signals:
    /// It has been opened or saved.
    void fileUsed(const QString& path);
    void errorOccurred(const QString& text);

private:
    void replace(const engine::Setup& setup);

    session::Session& session_;
    MappingDocument& mapping_;
    engine::Setup replaced_;
    QAction* back_;
    QJsonObject unknown_;
    session::FileWorker files_;
};

} // namespace fivepin::ui

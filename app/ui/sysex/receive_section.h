#pragma once

#include "engine/engine_update.h"
#include "ui/look/parts.h"

#include <QTreeWidget>

namespace fivepin::ui {

/// Collects the SysEx that comes in while it is visible, to be saved as a dump.
class ReceiveSection final : public Panel {
    Q_OBJECT

public:
    ReceiveSection();

    void showUpdate(const engine::EngineUpdate& latest);
    void save(const QString& path);
    /// For quitting: saves a dump that nobody has saved yet.
    void keepIn(const QString& folder);

private:
    void add(const midi::Event& event);
    void clear();
    void showSummary();

    QByteArray dump_;
    qint64 messages_ = 0;
    QString trouble_;
    bool unsaved_ = false;
    bool hasInput_ = false;
    QTreeWidget* table_ = new QTreeWidget;
    QPushButton* save_ = makeButton(tr("Save…"));
    QLabel* note_ = makeNote({});
};

} // namespace fivepin::ui

#pragma once

#include "session/session.h"
#include "ui/look/parts.h"

#include <QCheckBox>
#include <QTreeWidget>

namespace fivepin::ui {

/// Collects the SysEx that comes in while it is visible, to be saved as a dump. That SysEx is not
/// passed on, unless the user wants it.
class ReceiveSection final : public Panel {
    Q_OBJECT

public:
    explicit ReceiveSection(session::Session& session);

    void save(const QString& path);
    /// For quitting: saves a dump that nobody has saved yet.
    void keepIn(const QString& folder);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void showInputs();
    void withhold();
    void collect(const session::Events& events);
    void add(const midi::Event& event);
    void clear();
    void showSummary();

    session::Session& session_;
    QByteArray dump_;
    qint64 messages_ = 0;
    QString trouble_;
    bool unsaved_ = false;
    Choice* input_ = new Choice(tr("Receive from"));
    QCheckBox* passOn_ = new QCheckBox(tr("Pass it on"));
    QTreeWidget* table_ = new QTreeWidget;
    QPushButton* save_ = makeButton(tr("Save…"));
    QLabel* note_ = makeNote({});
    session::FileWorker files_;
};

} // namespace fivepin::ui

#pragma once

#include "ui/look/parts.h"

#include <QBitArray>

namespace fivepin::ui {

/// Picks some of a list with a button for each. "All" is the usual state, in which none of the
/// others is down: one click then picks that entry alone. It is never left empty.
class ToggleGrid final : public QWidget {
    Q_OBJECT

public:
    /// A screen reader says `prefix` before each entry.
    ToggleGrid(const QString& title, const QString& prefix, const QStringList& entries,
               int columns);

    void setPicked(const QBitArray& picked);

signals:
    void picked(const QBitArray& picked);

private:
    void pick(const QBitArray& picked);

    QBitArray picked_;
    QPushButton* all_ = makeButton(tr("All"));
    QPushButton* invert_ = makeButton(tr("Invert"), tr("Lets through all but these"));
    QList<QPushButton*> buttons_;
};

} // namespace fivepin::ui

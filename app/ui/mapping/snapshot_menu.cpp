#include "snapshot_menu.h"

#include "mapping/format/fields.h"

#include <QInputDialog>
#include <QMenu>

namespace fivepin::ui {

SnapshotMenu::SnapshotMenu(MappingDocument& document, engine::ControlState& controlState)
    : MenuButton(tr("Snapshots")), document_(document), controlState_(controlState) {
    setFlat(true);
    setProperty("small", true);
    connect(menu(), &QMenu::aboutToShow, this, &SnapshotMenu::fill);
}

void SnapshotMenu::store(const QString& name) {
    QString stored = name.simplified().left(mapping::Mapping::kLongestName);
    for (const QString& known : document_.mapping().snapshots()) {
        if (mapping::folded(known) == mapping::folded(stored))
            stored = known;
    }
    if (!stored.isEmpty())
        document_.edit(tr("the snapshot"), controlState_.withSnapshot(stored));
}

void SnapshotMenu::fill() {
    qDeleteAll(menu()->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    menu()->clear();
    const QStringList names = document_.mapping().snapshots();
    for (const QString& name : names)
        menu()->addAction(asMenuText(name), this, [this, name] { controlState_.recall(name); });
    menu()->addSeparator();
    menu()
        ->addAction(tr("Store the present values…"), this, &SnapshotMenu::askForName)
        ->setEnabled(!controlState_.withSnapshot("any").snapshots().isEmpty());
    menu()->addAction(tr("Resend the present values"), &controlState_,
                      &engine::ControlState::resendAll);
    QMenu* removal = menu()->addMenu(tr("Remove"));
    removal->setEnabled(!names.isEmpty());
    for (const QString& name : names)
        removal->addAction(asMenuText(name), this, [this, name] { remove(name); });
}

void SnapshotMenu::askForName() {
    auto* dialog = new QInputDialog(window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Store a snapshot"));
    dialog->setLabelText(tr("Name"));
    dialog->setTextValue(tr("Snapshot %1").arg(document_.mapping().snapshots().size() + 1));
    connect(dialog, &QInputDialog::textValueSelected, this, &SnapshotMenu::store);
    dialog->resize(360, dialog->sizeHint().height());
    dialog->show();
}

void SnapshotMenu::remove(const QString& name) {
    mapping::Mapping changed = document_.mapping();
    for (const mapping::Place place : changed.places())
        changed.axisAt(place).snapshots.erase(name);
    document_.edit(tr("the snapshot's removal"), changed);
}

} // namespace fivepin::ui

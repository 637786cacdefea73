#include "mapping_menu.h"

#include "mapping/wording.h"
#include "midi/text.h"
#include "session/presets.h"
#include "ui/look/file_dialog.h"

#include <QDateTime>
#include <QMenu>
#include <QPointer>

namespace fivepin::ui {

MappingMenu::MappingMenu(MappingDocument& document) : MenuButton({}), document_(document) {
    setAccessibleName(tr("Mapping"));
    setProperty("small", true);
    for (const QString& source : session::presetSources())
        menu()->addAction(session::presetFrom(source).name, this,
                          [this, source] { document_.open(source); });
    menu()->addSeparator();
    menu()->addAction(tr("New mapping"), this, [this] { document_.open({}); });
    menu()->addAction(tr("Open mapping…"), this, [this] {
        askForFile(*this, tr("Open a mapping"),
                   {tr("Mappings (*.json *.JSON)"), tr("All files (*)")}, FileUse::Open,
                   [this](const QString& path) { document_.open(path); });
    });
    QMenu* unsaved = menu()->addMenu(tr("Unsaved"));
    connect(menu(), &QMenu::aboutToShow, this, [this, unsaved] { fillUnsaved(*unsaved); });
    menu()->addAction(tr("Save mapping"), tr("Ctrl+Shift+S"), this, &MappingMenu::save);
    menu()->addAction(tr("Save mapping as…"), this, &MappingMenu::saveAs);
    menu()->addSeparator();

    QAction* undo = document.history().createUndoAction(this);
    QAction* redo = document.history().createRedoAction(this);
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts({tr("Ctrl+Shift+Z"), tr("Ctrl+Y")});
    menu()->addActions({undo, redo});
    QMenu* encoders = menu()->addMenu(tr("All encoders send"));
    for (const auto& word : mapping::encodingWords()) {
        encoders->addAction(word.forPeople, this, [this, encoding = word.value] {
            document_.edit(tr("the encoders' mode"),
                           session::withEncoders(document_.mapping(), encoding));
        });
    }
    connect(&document, &MappingDocument::stateChanged, this, &MappingMenu::showTitle);
}

void MappingMenu::save() {
    if (document_.hasFile())
        document_.save(document_.source());
    else
        saveAs();
}

void MappingMenu::saveAs() {
    askForFile(*this, tr("Save the mapping"), {tr("Mappings (*.json)")}, FileUse::Save,
               [this, meant = document_.source()](const QString& path) {
                   if (document_.source() == meant)
                       document_.save(path);
                   else
                       emit document_.errorOccurred(
                           tr("%1 was not saved: another mapping has been opened.").arg(path));
               });
}

void MappingMenu::fillUnsaved(QMenu& menu) {
    menu.setEnabled(false);
    document_.listDrafts([this,
                          unsaved = QPointer(&menu)](const std::vector<Drafts::Entry>& drafts) {
        if (!unsaved)
            return;
        unsaved->clear();
        for (const Drafts::Entry& draft : drafts) {
            const QString name = draft.name.value_or(tr("Damaged"));
            const QString when = locale().toString(draft.changed, QLocale::ShortFormat);
            unsaved->addAction(asMenuText(name.isEmpty() ? tr("New mapping") : name) + u'\t' + when,
                               this, [this, draft] { document_.openDraft(draft.path); });
        }
        unsaved->setEnabled(!drafts.empty());
    });
}

void MappingMenu::showTitle() {
    const QString title = asMenuText(document_.title());
    setText(document_.isModified() ? tr("%1, unsaved").arg(title) : title);
    setAccessibleDescription(text());
    setToolTip(asToolTip(document_.hasFile() ? document_.source() : tr("The mapping in use")));
}

} // namespace fivepin::ui

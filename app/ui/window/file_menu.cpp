#include "file_menu.h"

#include "ui/look/file_dialog.h"

#include <QDir>

namespace fivepin::ui {

FileMenu::FileMenu() : MenuButton(tr("Open")) {
    setAccessibleName(tr("Open"));
    setFlat(true);
    menu()->setToolTipsVisible(true);
    connect(menu(), &QMenu::aboutToShow, this, &FileMenu::fill);
}

void FileMenu::remember(const QString& path) {
    const QString whole = QFileInfo(path).absoluteFilePath();
    recent_.removeAll(whole);
    setRecent(QStringList(whole) + recent_);
    emit recentChanged();
}

void FileMenu::ask() {
    askForFile(*this, tr("Open"),
               {tr("Songs, dumps, captures, mappings and set-ups (*.mid *.midi *.kar *.rmi *.syx "
                   "*.fivepin *.json *.MID *.KAR *.SYX)"),
                tr("All files (*)")},
               FileUse::OpenMany, [this](const QString& path) { emit chosen(path); });
}

/// Files are not looked for here: one on a sleeping drive would hold up the window.
void FileMenu::fill() {
    const auto shortened = [this](const QString& text, int width) {
        return asMenuText(fontMetrics().elidedText(text, Qt::ElideMiddle, width));
    };
    menu()->clear();
    menu()->addAction(tr("A song, dump, capture, mapping or set-up…") + u'\t' +
                          QKeySequence(QKeySequence::Open).toString(QKeySequence::NativeText),
                      this, &FileMenu::ask);
    if (recent_.isEmpty())
        return;
    menu()->addSeparator();
    for (const QString& path : std::as_const(recent_)) {
        const QFileInfo file(path);
        menu()
            ->addAction(shortened(file.fileName(), 300) + u'\t' +
                            shortened(file.dir().dirName(), 150),
                        this, [this, path] { emit chosen(path); })
            ->setToolTip(asToolTip(path));
    }
    menu()->addSeparator();
    menu()->addAction(tr("Forget these"), this, [this] {
        recent_.clear();
        emit recentChanged();
    });
}

} // namespace fivepin::ui

#include "librarian.h"

#include "ui/look/file_dialog.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QShortcut>

namespace fivepin::ui {

Librarian::Librarian(session::Session& session, QWidget* parent)
    : QWidget(parent, Qt::Dialog), receive_(new ReceiveSection(session)),
      send_(new SendSection(session)) {
    setWindowTitle(tr("SysEx librarian"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(space::kNormal, space::kNormal, space::kNormal, space::kNormal);
    layout->setSpacing(space::kNormal);
    layout->addWidget(receive_, 2);
    layout->addWidget(send_, 3);
    resize(860, 460);
    takeDroppedFiles(*this, [this](const QString& path) { send_->add(path); });
    connect(new QShortcut(tr("Ctrl+W"), this), &QShortcut::activated, this, &QWidget::close);
    connect(new QShortcut(Qt::Key_Escape, this), &QShortcut::activated, this, [this] {
        if (!send_->cancel())
            close();
    });
}

void Librarian::present() {
    show();
    raise();
    activateWindow();
}

} // namespace fivepin::ui

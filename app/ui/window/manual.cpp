#include "manual.h"

#include "ui/look/parts.h"
#include "ui/look/theme.h"

#include <QBoxLayout>
#include <QFile>
#include <QListWidget>
#include <QScreen>
#include <QShortcut>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace fivepin::ui {
namespace {

constexpr std::array kManualPages{"window",       "devices",        "panels",       "routing",
                                  "mappings",     "monitor",        "decoding",     "findings",
                                  "songs",        "sysex",          "ports",        "midi-systems",
                                  "captures",     "board",          "controller",   "wiring",
                                  "command-line", "mapping-format", "setup-format", "device-format",
                                  "settings",     "troubleshooting"};

QString headingOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly)
               ? QString::fromUtf8(file.readLine()).mid(2).section(u',', 0, 0).trimmed()
               : path;
}

class ManualPage final : public QTextBrowser {
protected:
    /// Qt gives the headings of Markdown no anchors, and sets its text close.
    void doSetSource(const QUrl& url, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(url, type);
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
            dress(QTextCursor(block));
        if (url.hasFragment())
            scrollToAnchor(url.fragment());
    }

private:
    static void dress(QTextCursor cursor) {
        if (QTextTable* table = cursor.currentTable()) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderBrush(Theme::current().line);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setCellPadding(space::kTight);
            format.setTopMargin(space::kNormal);
            format.setBottomMargin(space::kNormal);
            if (format != table->format())
                table->setFormat(format);
        } else if (cursor.blockFormat().headingLevel() > 0) {
            QTextBlockFormat room;
            room.setTopMargin(space::kWide);
            room.setBottomMargin(space::kTight);
            cursor.mergeBlockFormat(room);
            QTextCharFormat anchor;
            anchor.setAnchor(true);
            anchor.setAnchorNames({cursor.block().text().toLower().replace(u' ', u'-')});
            cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
            cursor.mergeCharFormat(anchor);
        } else if (!cursor.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage)) {
            QTextBlockFormat room;
            room.setTopMargin(cursor.currentList() == nullptr ? space::kNormal : space::kTight);
            cursor.mergeBlockFormat(room);
        }
    }
};

} // namespace

void Manual::present(QWidget& owner) {
    auto* manual = owner.findChild<Manual*>();
    if (manual == nullptr)
        manual = new Manual(owner);
    manual->show();
    manual->raise();
    manual->activateWindow();
}

Manual::Manual(QWidget& owner) : QWidget(&owner, Qt::Dialog) {
    setWindowTitle(tr("The manual of Fivepin %1").arg(FIVEPIN_VERSION));
    resize(QSize(1000, 620).boundedTo(screen()->availableSize() * 0.9));
    auto* contents = new QListWidget;
    contents->setAccessibleName(tr("Contents"));
    contents->setFrameShape(QFrame::NoFrame);
    contents->setFixedWidth(180);
    contents->setSpacing(2);
    auto* page = new ManualPage;
    page->setAccessibleName(tr("Page of the manual"));
    page->setFrameShape(QFrame::NoFrame);
    for (const char* name : kManualPages) {
        const QString path = QStringLiteral(":/docs/%1.md").arg(name);
        (new QListWidgetItem(headingOf(path), contents))->setData(Qt::UserRole, QUrl("qrc" + path));
    }
    connect(contents, &QListWidget::currentItemChanged, page, [page](const QListWidgetItem* item) {
        page->setSource(item->data(Qt::UserRole).toUrl());
    });
    connect(page, &QTextBrowser::sourceChanged, contents, [contents](const QUrl& url) {
        const QSignalBlocker silent(contents);
        const auto* found =
            std::ranges::find(kManualPages, url.fileName().chopped(3).toStdString());
        contents->setCurrentRow(
            found == kManualPages.end() ? -1 : static_cast<int>(found - kManualPages.begin()));
    });
    contents->setCurrentRow(0);

    auto* panel = new Panel;
    auto* columns = new QHBoxLayout(panel);
    columns->addWidget(contents);
    columns->addWidget(page, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(space::kNormal, space::kNormal, space::kNormal, space::kNormal);
    layout->addWidget(panel);
    for (const QKeySequence& key : {QKeySequence(Qt::Key_Escape), QKeySequence(tr("Ctrl+W"))})
        connect(new QShortcut(key, this), &QShortcut::activated, this, &QWidget::close);
}

} // namespace fivepin::ui

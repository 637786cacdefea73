#include "search_list.h"

#include "parts.h"
#include "theme.h"
#include "ui/views/painting.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListView>
#include <QStyledItemDelegate>

namespace fivepin::ui {
namespace {

constexpr int kStressedRole = Qt::UserRole;

class TwoPartDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& /*option*/,
                   const QModelIndex& /*index*/) const override {
        return {0, space::kSection};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme& theme = Theme::current();
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, option.palette.highlight());
        const QRect area = option.rect.adjusted(space::kNormal, 0, -space::kNormal, 0);
        painter->setFont(textFont());
        painter->setPen(theme.text);
        QRect title;
        painter->drawText(area, Qt::AlignVCenter,
                          painter->fontMetrics().elidedText(index.data().toString(), Qt::ElideRight,
                                                            area.width()),
                          &title);
        painter->setFont(textFont(11));
        painter->setPen(index.data(kStressedRole).toBool() ? theme.accent : theme.dimText);
        painter->drawText(area, Qt::AlignVCenter | Qt::AlignRight,
                          painter->fontMetrics().elidedText(
                              index.data(Qt::AccessibleDescriptionRole).toString(), Qt::ElideRight,
                              area.width() - title.width() - space::kWide));
    }
};

} // namespace

class SearchList::Model final : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    void setRows(std::vector<Row> rows) {
        beginResetModel();
        rows_ = std::move(rows);
        endResetModel();
    }
    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }
    QVariant data(const QModelIndex& index, int role) const override {
        const Row& row = rows_.at(index.row());
        switch (role) {
        case Qt::DisplayRole: return row.title;
        case Qt::AccessibleDescriptionRole: return row.detail;
        case kStressedRole: return row.stressed;
        default: return {};
        }
    }

private:
    std::vector<Row> rows_;
};

class SearchList::View final : public QListView {
public:
    void setAdvice(const QString& title, const QString& text) {
        advice_ = {title, text};
        viewport()->update();
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        if (model()->rowCount() > 0)
            return QListView::paintEvent(event);
        QPainter painter(viewport());
        paintAdvice(painter, viewport()->rect(), advice_.first, advice_.second);
    }

private:
    std::pair<QString, QString> advice_{SearchList::tr("Nothing has those words"), {}};
};

SearchList::SearchList(const QString& fieldName, const QString& listName)
    : field_(new QLineEdit), model_(new Model(this)), view_(new View) {
    field_->setAccessibleName(fieldName);
    field_->setPlaceholderText(fieldName);
    field_->setClearButtonEnabled(true);
    field_->installEventFilter(this);
    view_->setAccessibleName(listName);
    view_->setModel(model_);
    view_->setItemDelegate(new TwoPartDelegate(view_));
    view_->setUniformItemSizes(true);
    view_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    view_->setFocusProxy(field_);
    setFocusProxy(field_);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(space::kNormal);
    layout->addWidget(field_);
    layout->addWidget(view_, 1);
    connect(field_, &QLineEdit::textChanged, this, &SearchList::searchChanged);
    connect(view_->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &SearchList::currentChanged);
    connect(view_, &QListView::clicked, this,
            [this](const QModelIndex& index) { emit clicked(index.row()); });
}

QString SearchList::text() const {
    return field_->text();
}

void SearchList::clearSearch() {
    const QSignalBlocker silent(this);
    field_->clear();
}

void SearchList::setRows(std::vector<Row> rows, int current) {
    {
        const QSignalBlocker silent(this);
        model_->setRows(std::move(rows));
        view_->setCurrentIndex(model_->index(current));
        view_->scrollTo(view_->currentIndex(), QListView::PositionAtCenter);
    }
    emit currentChanged();
}

int SearchList::current() const {
    return view_->currentIndex().row();
}

void SearchList::setAdvice(const QString& title, const QString& text) {
    view_->setAdvice(title, text);
}

bool SearchList::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() != QEvent::KeyPress)
        return false;
    switch (static_cast<QKeyEvent*>(event)->key()) {
    case Qt::Key_Up:
    case Qt::Key_Down:
    case Qt::Key_PageUp:
    case Qt::Key_PageDown: QCoreApplication::sendEvent(view_, event); return true;
    case Qt::Key_Return:
    case Qt::Key_Enter: emit entered(current()); return true;
    default: return false;
    }
}

} // namespace fivepin::ui

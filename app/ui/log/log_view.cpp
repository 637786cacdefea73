#include "log_view.h"

#include "log_delegate.h"
#include "midi/text.h"

#include <QHeaderView>
#include <QPainter>
#include <QScrollBar>

namespace fivepin::ui {

LogView::LogView(LogModel& model) {
    setAccessibleName(Text::tr("Log"));
    setModel(&model);
    setItemDelegate(new LogDelegate(model, this));
    setShowGrid(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);

    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(LogDelegate::kRowHeight);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(true);
    setColumnWidth(LogModel::Time, 92);
    setColumnWidth(LogModel::ChannelNumber, 44);
    setColumnWidth(LogModel::Title, 128);

    QScrollBar* bar = verticalScrollBar();
    connect(bar, &QScrollBar::valueChanged, this,
            [this, bar](int value) { following_ = value == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int, int maximum) {
        if (following_)
            bar->setValue(maximum);
    });
    connect(&model, &LogModel::modelReset, this, [this] { following_ = true; });
}

void LogView::setEmptyText(const QString& heading, const QString& advice) {
    if (heading == heading_ && advice == advice_)
        return;
    heading_ = heading;
    advice_ = advice;
    viewport()->update();
}

void LogView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (model()->rowCount() > 0)
        return;
    const Theme& theme = Theme::current();
    QPainter painter(viewport());
    const QRect area = viewport()->rect();
    painter.setFont(textFont(15, QFont::DemiBold));
    painter.setPen(theme.text);
    painter.drawText(area.translated(0, -12), Qt::AlignCenter, heading_);
    painter.setFont(textFont());
    painter.setPen(theme.dimText);
    painter.drawText(area.translated(0, 12), Qt::AlignCenter, advice_);
}

void LogView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    setColumnWidth(LogModel::Port, width() / 5);
    setColumnWidth(LogModel::Detail, width() / 3);
}

} // namespace fivepin::ui

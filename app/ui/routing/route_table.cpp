#include "route_table.h"

#include "ui/look/glyphs.h"
#include "ui/look/theme.h"
#include "ui/views/painting.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QStyledItemDelegate>

namespace fivepin::ui {
namespace {

constexpr QSize kRouteCell{140, 36};
constexpr int kSourceNameWidth = 176;
constexpr int kFunnelWidth = 28;

/// A name, and under it a note if there is one.
void paintNameAndNote(QPainter& painter, const QRect& area, const QString& name,
                      const QColor& nameColour, const QString& note, const QColor& noteColour) {
    const int split = note.isEmpty() ? area.height() : area.height() / 2 + 1;
    paintText(painter, {area.topLeft(), QSize(area.width(), split)}, name, textFont(12),
              nameColour);
    if (!note.isEmpty())
        paintText(painter, area.adjusted(0, split, 0, 0), note, textFont(11), noteColour);
}

class RouteHeader final : public QHeaderView {
public:
    RouteHeader(Qt::Orientation orientation, const RouteModel& routes)
        : QHeaderView(orientation), routes_(routes) {
        setSectionResizeMode(Fixed);
        setDefaultSectionSize(orientation == Qt::Vertical ? kRouteCell.height()
                                                          : kRouteCell.width());
    }

protected:
    QSize sectionSizeFromContents(int /*section*/) const override {
        return {kSourceNameWidth, kRouteCell.height()};
    }

    void paintSection(QPainter* painter, const QRect& rect, int section) const override {
        const Theme& theme = Theme::current();
        const RouteModel::Heading& heading = routes_.heading(orientation(), section);
        const bool isDown = !heading.problem.isEmpty();
        painter->fillRect(rect, theme.panel);
        paintNameAndNote(
            *painter, rect.adjusted(space::kNormal, space::kTight, -space::kTight, -space::kTight),
            heading.name, heading.inUse ? theme.text : theme.dimText, heading.note,
            isDown ? theme.danger : theme.dimText);
    }

private:
    const RouteModel& routes_;
};

class RouteDelegate final : public QStyledItemDelegate {
public:
    RouteDelegate(const RouteModel& routes, QWidget* table)
        : QStyledItemDelegate(table), routes_(routes) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme& theme = Theme::current();
        const RouteModel::Cell cell = routes_.cellAt(index);
        const bool isDown = !routes_.heading(Qt::Vertical, index.row()).problem.isEmpty() ||
                            !routes_.heading(Qt::Horizontal, index.column()).problem.isEmpty();
        const QColor tint = isDown                   ? theme.danger
                            : cell.whyIdle.isEmpty() ? theme.accent
                                                     : theme.dimText;
        const QRect box = option.rect.adjusted(2, 2, -2, -2);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        const QColor fill = cell.route ? blend(theme.panel, tint, 0.18) : theme.window;
        painter->setBrush(
            option.state.testFlag(QStyle::State_MouseOver) ? blend(fill, theme.text, 0.07) : fill);
        painter->setPen(option.state.testFlag(QStyle::State_Selected) ? QPen(theme.text)
                                                                      : QPen(Qt::NoPen));
        painter->drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), kRadius, kRadius);
        paintTick(*painter, QPointF(box.left() + 15, box.center().y() + 1), cell.route.has_value(),
                  tint);
        if (cell.route)
            paintFunnel(*painter, QPointF(box.right() - 12, box.center().y() + 1),
                        cell.route->filter != engine::RouteFilter());
        paintCounts(*painter, box.adjusted(30, 2, cell.route ? 4 - kFunnelWidth : -4, -2), cell);
        if (option.state.testFlag(QStyle::State_HasFocus))
            paintFocus(*painter, box);
        painter->restore();
    }

private:
    static void paintTick(QPainter& painter, QPointF centre, bool ticked, const QColor& tint) {
        const Theme& theme = Theme::current();
        painter.setPen(QPen(ticked ? tint : theme.line, 1.5));
        painter.setBrush(ticked ? QBrush(tint) : QBrush());
        painter.drawEllipse(centre, 7, 7);
        if (!ticked)
            return;
        painter.setPen(QPen(theme.panel, 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.drawPolyline(QPolygonF({{-3.2, 0.2}, {-1, 2.6}, {3.2, -2.4}}).translated(centre));
    }

    static void paintFunnel(QPainter& painter, QPointF centre, bool filters) {
        const Theme& theme = Theme::current();
        painter.setPen(QPen(filters ? theme.text : theme.dimText, 1.2));
        painter.setBrush(filters ? QBrush(theme.text) : QBrush());
        painter.drawPolygon(
            QPolygonF({{-5, -5}, {5, -5}, {1.2, 0}, {1.2, 5}, {-1.2, 3.5}, {-1.2, 0}})
                .translated(centre));
    }

    static void paintCounts(QPainter& painter, const QRect& area, const RouteModel::Cell& cell) {
        const Theme& theme = Theme::current();
        const bool hasLost = cell.count.lostBytes > 0;
        const QString sent = cell.count.messages > 0
                                 ? RouteTable::tr("%L1 sent").arg(cell.count.messages)
                                 : QString();
        const QString note = hasLost ? RouteTable::tr("%L1 B lost").arg(cell.count.lostBytes)
                             : !cell.whyIdle.isEmpty() ? cell.whyIdle
                             : cell.route              ? describe(cell.route->filter)
                                                       : QString();
        const QColor noteColour = hasLost ? theme.danger : theme.dimText;
        if (sent.isEmpty())
            paintText(painter, area, note, textFont(11), noteColour);
        else
            paintNameAndNote(painter, area, sent, cell.route ? theme.text : theme.dimText, note,
                             noteColour);
    }

    const RouteModel& routes_;
};

} // namespace

RouteTable::RouteTable(RouteModel& routes) : routes_(routes) {
    setAccessibleName(tr("Routes"));
    setHorizontalHeader(new RouteHeader(Qt::Horizontal, routes));
    setVerticalHeader(new RouteHeader(Qt::Vertical, routes));
    setItemDelegate(new RouteDelegate(routes, this));
    setModel(&routes);
    setFrameShape(NoFrame);
    setShowGrid(false);
    setCornerButtonEnabled(false);
    setSelectionMode(SingleSelection);
    setEditTriggers(NoEditTriggers);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollMode(ScrollPerPixel);
    setTabKeyNavigation(false);
    setFocusPolicy(Qt::TabFocus); // After a click, Space is still the sustain pedal.
    viewport()->setAttribute(Qt::WA_Hover);
}

QRect RouteTable::funnelRect(const QModelIndex& index) const {
    const QRect cell = visualRect(index);
    return cell.adjusted(cell.width() - kFunnelWidth, 0, 0, 0);
}

void RouteTable::mousePressEvent(QMouseEvent* event) {
    const QModelIndex index = indexAt(event->pos());
    if (!index.isValid())
        return;
    const bool isOnFunnel = routes_.cellAt(index).route && funnelRect(index).contains(event->pos());
    setCurrentIndex(index);
    if (event->button() == Qt::LeftButton && !isOnFunnel)
        routes_.toggle(index);
}

void RouteTable::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key != Qt::Key_Space && key != Qt::Key_Return && key != Qt::Key_Enter)
        QTableView::keyPressEvent(event);
    else if (currentIndex().isValid() && !event->isAutoRepeat())
        routes_.toggle(currentIndex());
}

} // namespace fivepin::ui

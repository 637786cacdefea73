#include "log_delegate.h"

#include "ui/look/glyphs.h"

namespace fivepin::ui {
namespace {

void paintText(QPainter& painter, const QRect& area, const QString& text, const QFont& font,
               const QColor& colour, Qt::Alignment across = Qt::AlignLeft) {
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(area, static_cast<int>(across | Qt::AlignVCenter) | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, area.width()));
}

QRect paintChip(QPainter& painter, const QRect& cell, Channel channel) {
    const QRect chip(cell.center().x() - 11, cell.center().y() - 7, 24, 15);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(channelColour(channel));
    painter.drawRoundedRect(chip, 4, 4);
    return chip;
}

} // namespace

void LogDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                        const QModelIndex& index) const {
    const Theme& theme = Theme::current();
    const midi::Event& event = model_.eventAt(index.row());
    const QString text = index.data().toString();
    const bool trouble = event.isTrouble();
    const QColor alarm = event.kind == midi::EventKind::Lost ? theme.danger : theme.warning;
    const QColor ink = trouble ? alarm : theme.text;
    const QRect area = option.rect.adjusted(space::kNormal, 0, -space::kNormal, 0);

    painter->save();
    if (option.state.testFlag(QStyle::State_Selected))
        painter->fillRect(option.rect, option.palette.highlight());
    else if (trouble)
        painter->fillRect(option.rect, blend(theme.panel, alarm, 0.1));
    else if (index.row() % 2 == 1)
        painter->fillRect(option.rect, blend(theme.panel, theme.text, 0.025));

    switch (index.column()) {
    case LogModel::Time:
        paintText(*painter, area, text, code_, theme.dimText, Qt::AlignRight);
        break;
    case LogModel::Port: {
        const bool in = event.direction == midi::Direction::In;
        paintArrow(*painter, QPointF(area.left() + 6, area.center().y() + 0.5),
                   in ? Qt::LeftArrow : Qt::RightArrow, in ? theme.good : theme.accent);
        paintText(*painter, area.adjusted(20, 0, 0, 0), text, text_, theme.dimText);
        break;
    }
    case LogModel::ChannelNumber:
        if (event.hasChannel()) {
            paintText(*painter, paintChip(*painter, option.rect, event.message.channel()), text,
                      strong_, inkColour(), Qt::AlignHCenter);
        }
        break;
    case LogModel::Title: paintText(*painter, area, text, strong_, ink); break;
    case LogModel::Detail: paintText(*painter, area, text, text_, ink); break;
    default: paintText(*painter, area, text, code_, theme.dimText);
    }
    painter->restore();
}

} // namespace fivepin::ui

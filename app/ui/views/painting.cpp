#include "painting.h"

#include "ui/look/glyphs.h"
#include "ui/look/theme.h"

namespace fivepin::ui {

void paintText(QPainter& painter, const QRect& area, const QString& text, const QFont& font,
               const QColor& colour, Qt::Alignment across) {
    painter.setFont(font);
    painter.setPen(colour);
    // Measuring costs as much as painting, and few letters are as wide as they are high.
    const bool surelyFits = text.size() * font.pixelSize() * 3 / 4 < area.width();
    painter.drawText(
        area, static_cast<int>(across | Qt::AlignVCenter) | Qt::TextSingleLine,
        surelyFits ? text : painter.fontMetrics().elidedText(text, Qt::ElideRight, area.width()));
}

void paintChip(QPainter& painter, const QRect& area, Channel channel, const QFont& font) {
    const int em = font.pixelSize();
    QRect chip(0, 0, 2 * em, em * 5 / 4);
    chip.moveCenter(area.center());
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(channelColour(channel));
    painter.drawRoundedRect(chip, em / 3.0, em / 3.0);
    paintText(painter, chip, QString::number(channel.number()), font, inkColour(),
              Qt::AlignHCenter);
}

QRect paintDirection(QPainter& painter, const QRect& area, midi::Direction direction,
                     const QFont& font) {
    const bool in = direction == midi::Direction::In;
    const qreal scale = font.pixelSize() / 12.0;
    painter.save();
    painter.translate(area.left() + 6 * scale, area.center().y() + 0.5);
    painter.scale(scale, scale);
    paintArrow(painter, {}, in ? Qt::LeftArrow : Qt::RightArrow,
               in ? Theme::current().good : Theme::current().accent);
    painter.restore();
    return area.adjusted(qRound(18 * scale), 0, 0, 0);
}

void paintAdvice(QPainter& painter, const QRect& area, const QString& heading,
                 const QString& advice) {
    const QRect inner = area.adjusted(space::kSection, 0, -space::kSection, 0);
    const int middle = area.center().y() - space::kTight;
    paintText(painter, {inner.left(), middle - 24, inner.width(), 24}, heading,
              textFont(15, QFont::DemiBold), Theme::current().text, Qt::AlignHCenter);
    painter.setFont(textFont());
    painter.setPen(Theme::current().dimText);
    painter.drawText(QRect(inner.left(), middle + space::kTight, inner.width(), area.height()),
                     Qt::AlignHCenter | Qt::TextWordWrap, advice);
}

} // namespace fivepin::ui

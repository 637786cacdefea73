#include "glyphs.h"

#include "theme.h"

#include <array>

namespace fivepin::ui {

void paintChevron(QPainter& painter, QPointF centre, Qt::ArrowType direction,
                  const QColor& colour) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.translate(centre);
    painter.rotate(direction == Qt::LeftArrow ? 90 : direction == Qt::RightArrow ? -90 : 0);
    const std::array<QPointF, 3> points{{{-3.5, -1.75}, {0, 1.75}, {3.5, -1.75}}};
    painter.drawPolyline(points.data(), points.size());
    painter.restore();
}

void paintArrow(QPainter& painter, QPointF centre, Qt::ArrowType direction, const QColor& colour) {
    const QPointF step(direction == Qt::LeftArrow ? -1 : 1, 0);
    paintChevron(painter, centre + step * 3.25, direction, colour);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, 1.5, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(centre - step * 5, centre + step * 4);
    painter.restore();
}

void paintFocus(QPainter& painter, const QRectF& area) {
    const Theme& theme = Theme::current();
    painter.setPen(blend(theme.panel, theme.accent, 0.7));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), kRadius, kRadius);
}

void paintLogo(QPainter& painter, const QRectF& square) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(square.center());
    painter.scale(square.width() / 2, square.height() / 2);
    painter.setPen(Qt::NoPen);
    painter.setBrush(channelColour(Channel::fromIndex(0)));
    painter.drawEllipse(QPointF(), 1.0, 1.0);
    painter.setBrush(inkColour());
    painter.drawRoundedRect(QRectF(-0.16, -0.86, 0.32, 0.34), 0.08, 0.08);
    for (int pin = 0; pin < 5; ++pin) {
        painter.drawEllipse(QPointF(0.58, 0), 0.15, 0.15);
        painter.rotate(45);
    }
    painter.restore();
}

QIcon logoIcon() {
    QIcon icon;
    for (const int size : {24, 48, 128}) {
        QPixmap pixmap(size, size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        paintLogo(painter, pixmap.rect());
        painter.end();
        icon.addPixmap(pixmap);
    }
    return icon;
}

} // namespace fivepin::ui

#pragma once

// Small pictures, painted so that they are sharp at any scale and need no font to hold them.

#include <QIcon>
#include <QPainter>

namespace fivepin::ui {

void paintChevron(QPainter& painter, QPointF centre, Qt::ArrowType direction, const QColor& colour);
/// A chevron with a shaft, pointing left or right.
void paintArrow(QPainter& painter, QPointF centre, Qt::ArrowType direction, const QColor& colour);
/// Outlines a painted control that has the keyboard focus.
void paintFocus(QPainter& painter, const QRectF& area);

/// A five-pin DIN socket.
void paintLogo(QPainter& painter, const QRectF& square);
QIcon logoIcon();

} // namespace fivepin::ui

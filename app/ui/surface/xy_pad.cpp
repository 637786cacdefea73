#include "xy_pad.h"

#include "ui/look/accessibility.h"
#include "ui/look/sliced_update.h"
#include "ui/look/theme.h"
#include "ui/look/touch.h"

#include <QPainter>

namespace fivepin::ui {
namespace {

constexpr qreal kPuckRadius = 6;

} // namespace

XyPad::XyPad(const QString& name, QPoint span)
    : span_(std::max(1, span.x()), std::max(1, span.y())) {
    setAccessibleRole(*this, QAccessible::Slider);
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    takeTouchAsMouse(*this);
}

void XyPad::setPosition(QPoint position) {
    if (std::exchange(position_, position) != position)
        updateInOwnTurn(*this, rect());
}

void XyPad::setFace(const Face& face) {
    if (std::exchange(face_, face) != face)
        updateInOwnTurn(*this, rect());
    setAccessibleValue(*this, face.value);
}

/// Where the centre of the puck can be.
QRectF XyPad::field() const {
    constexpr qreal kEdge = kPuckRadius + 4;
    return QRectF(rect()).adjusted(kEdge, kEdge, -kEdge, -kEdge - 14);
}

void XyPad::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF well =
        field().adjusted(-kPuckRadius - 2, -kPuckRadius - 2, kPuckRadius + 2, kPuckRadius + 2);
    painter.setPen(theme.line);
    painter.setBrush(theme.sunken);
    painter.drawRoundedRect(well, kRadius, kRadius);
    const QPointF puck(field().left() + field().width() * position_.x() / span_.x(),
                       field().bottom() - field().height() * position_.y() / span_.y());
    painter.setPen(blend(theme.sunken, face_.colour, 0.5));
    painter.drawLine(QPointF(well.left(), puck.y()), QPointF(well.right(), puck.y()));
    painter.drawLine(QPointF(puck.x(), well.top()), QPointF(puck.x(), well.bottom()));
    painter.setFont(codeFont(10));
    painter.setPen(theme.dimText);
    painter.drawText(well.adjusted(5, 3, 0, 0), face_.value);
    painter.setPen(inkColour());
    painter.setBrush(face_.colour);
    painter.drawEllipse(puck, kPuckRadius, kPuckRadius);
    paintName(painter, *this);
}

void XyPad::mousePressEvent(QMouseEvent* event) {
    held_ = held_ || event->button() == Qt::LeftButton;
    mouseMoveEvent(event);
}

void XyPad::mouseMoveEvent(QMouseEvent* event) {
    const QPointF from = event->position() - field().bottomLeft();
    if (held_)
        moveTo({qRound(from.x() / field().width() * span_.x()),
                qRound(-from.y() / field().height() * span_.y())});
}

void XyPad::mouseReleaseEvent(QMouseEvent* event) {
    held_ = held_ && event->button() != Qt::LeftButton;
}

void XyPad::wheelEvent(QWheelEvent* event) {
    const int notches = notches_.take(*event);
    event->modifiers().testFlag(Qt::ShiftModifier) ? step(notches, 0) : step(0, notches);
}

void XyPad::keyPressEvent(QKeyEvent* event) {
    const int size = event->modifiers().testFlag(Qt::ControlModifier) ? 16 : 1;
    switch (event->key()) {
    case Qt::Key_Left: return step(-size, 0);
    case Qt::Key_Right: return step(size, 0);
    case Qt::Key_Down: return step(0, -size);
    case Qt::Key_Up: return step(0, size);
    default: return QWidget::keyPressEvent(event);
    }
}

void XyPad::step(int across, int up) {
    const auto stride = [](int span) { return std::max(1, (span + 1) / 128); };
    moveTo(position_ + QPoint(across * stride(span_.x()), up * stride(span_.y())));
}

void XyPad::moveTo(QPoint position) {
    const QPoint from = position_;
    setPosition({std::clamp(position.x(), 0, span_.x()), std::clamp(position.y(), 0, span_.y())});
    if (position_ != from)
        emit moved(from, position_);
}

} // namespace fivepin::ui

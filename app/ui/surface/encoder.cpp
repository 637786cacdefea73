#include "encoder.h"

#include "ui/look/accessibility.h"
#include "ui/look/sliced_update.h"
#include "ui/look/touch.h"

namespace fivepin::ui {
namespace {

constexpr int kDetents = 48;
constexpr qreal kPixelsPerStep = 2;
constexpr int kPageSteps = 10;

} // namespace

Encoder::Encoder(const QString& name) {
    setAccessibleRole(*this, QAccessible::Dial);
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    takeTouchAsMouse(*this);
}

void Encoder::setFace(const Face& face, std::optional<qreal> share) {
    if (std::exchange(face_, face) != face)
        updateInOwnTurn(*this, rect());
    share_ = share;
    setAccessibleValue(*this, share ? face.value : QString::number(steps_));
}

void Encoder::paintEvent(QPaintEvent* /*event*/) {
    paintKnob(*this, face_, share_, static_cast<qreal>(steps_) / kDetents);
}

void Encoder::mousePressEvent(QMouseEvent* event) {
    dragPoint_ = event->position();
    dragRest_ = 0;
}

void Encoder::mouseMoveEvent(QMouseEvent* event) {
    if (!event->buttons().testFlag(Qt::LeftButton))
        return;
    const QPointF moved = event->position() - std::exchange(dragPoint_, event->position());
    dragRest_ += (moved.x() - moved.y()) / kPixelsPerStep;
    const int steps = static_cast<int>(dragRest_);
    dragRest_ -= steps;
    turn(steps);
}

void Encoder::wheelEvent(QWheelEvent* event) {
    turn(notches_.take(*event));
}

void Encoder::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Up:
    case Qt::Key_Right: return turn(1);
    case Qt::Key_Down:
    case Qt::Key_Left: return turn(-1);
    case Qt::Key_PageUp: return turn(kPageSteps);
    case Qt::Key_PageDown: return turn(-kPageSteps);
    default: return QWidget::keyPressEvent(event);
    }
}

void Encoder::turn(int steps) {
    if (steps == 0)
        return;
    steps_ += steps;
    setFace(face_, share_);
    update();
    emit turned(steps);
}

} // namespace fivepin::ui

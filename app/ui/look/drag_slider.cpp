#include "drag_slider.h"

namespace fivepin::ui {
namespace {

constexpr qreal kFineDrag = 0.2;

} // namespace

DragSlider::DragSlider(const QString& name) {
    setAccessibleName(name);
    setOrientation(Qt::Vertical);
    setFocusPolicy(Qt::StrongFocus);
    setRange(0, 127);
    setPageStep(16);
}

void DragSlider::setColour(const QColor& colour) {
    colour_ = colour;
    update();
}

qreal DragSlider::heightOf(int value) const {
    return travel().bottom() - travel().height() * value / maximum();
}

void DragSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    setSliderDown(true);
    lastY_ = event->position().y();
    exact_ = value();
    if (!grabs(lastY_))
        dragBy(heightOf(value()) - lastY_);
}

void DragSlider::mouseMoveEvent(QMouseEvent* event) {
    if (!isSliderDown())
        return;
    const qreal up = lastY_ - event->position().y();
    lastY_ = event->position().y();
    dragBy(event->modifiers().testFlag(Qt::ShiftModifier) ? up * kFineDrag : up);
}

void DragSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        setSliderDown(false);
}

void DragSlider::wheelEvent(QWheelEvent* event) {
    const int step = event->modifiers().testFlag(Qt::ControlModifier) ? pageStep() : singleStep();
    setValue(value() + notches_.take(*event) * step);
}

void DragSlider::dragBy(qreal pixels) {
    exact_ += pixels * maximum() / travel().height();
    setValue(qRound(exact_));
}

} // namespace fivepin::ui

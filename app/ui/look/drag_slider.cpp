#include "drag_slider.h"

#include "sliced_update.h"
#include "touch.h"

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
    takeTouchAsMouse(*this);
}

qreal DragSlider::share() const {
    return (value() - minimum()) / std::max<qreal>(1, maximum() - minimum());
}

qreal DragSlider::handleHeight() const {
    return travel().bottom() - travel().height() * share();
}

void DragSlider::sliderChange(SliderChange /*change*/) {
    updateInOwnTurn(*this, rect());
}

void DragSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    setSliderDown(true);
    lastY_ = event->position().y();
    exact_ = value();
    if (!grabs(lastY_))
        dragBy(handleHeight() - lastY_);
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

void DragSlider::keyPressEvent(QKeyEvent* event) {
    const int step = singleStep();
    if (event->modifiers().testFlag(Qt::ShiftModifier))
        setSingleStep(1);
    QAbstractSlider::keyPressEvent(event);
    setSingleStep(step);
}

void DragSlider::dragBy(qreal pixels) {
    exact_ += pixels * (maximum() - minimum()) / dragLength();
    setValue(qRound(exact_));
}

} // namespace fivepin::ui

#include "knob.h"

#include "ui/look/glyphs.h"
#include "ui/look/theme.h"

#include <cmath>

namespace fivepin::ui {
namespace {

constexpr int kDetents = 48;
constexpr qreal kPixelsPerStep = 2;
constexpr int kPageSteps = 10;
constexpr qreal kLabelHeight = 14;
constexpr int kLights = 16;
constexpr qreal kLightAngle = 360.0 / kLights;
/// An absolute value runs from this many degrees left of the top to as many right of it.
constexpr qreal kSweep = 135;

} // namespace

Knob::Knob(const QString& name) {
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void Knob::setColour(const QColor& colour) {
    colour_ = colour;
    update();
}

void Knob::setShownValue(std::optional<Value7> value) {
    value_ = value;
    update();
}

/// In degrees clockwise from the top, from -180 to 180.
qreal Knob::pointerAngle() const {
    return value_ ? kSweep * (2 * value_->value() / 127.0 - 1)
                  : std::remainder(detent_ * 360.0 / kDetents, 360);
}

void Knob::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(textFont(11));
    painter.setPen(theme.dimText);
    painter.drawText(rect(), Qt::AlignHCenter | Qt::AlignBottom, accessibleName());
    if (hasFocus())
        paintFocus(painter, rect());

    const qreal room = height() - kLabelHeight;
    const qreal radius = std::min<qreal>(width(), room) / 2 - 3;
    const qreal pointer = pointerAngle();
    painter.translate(width() / 2.0, room / 2 + 1);
    painter.setPen(Qt::NoPen);
    for (int light = 0; light < kLights; ++light) {
        const qreal angle = light * kLightAngle - 180;
        if (value_ && std::abs(angle) > kSweep)
            continue;
        const bool lit = value_ ? angle <= pointer
                                : std::abs(std::remainder(angle - pointer, 360)) < kLightAngle / 2;
        painter.setBrush(lit ? colour_ : theme.line);
        const qreal size = lit ? 1.9 : 1.4;
        painter.drawEllipse(QTransform().rotate(angle).map(QPointF(0, -radius)), size, size);
    }

    const qreal body = radius - 4.5;
    painter.setBrush(QColor(0, 0, 0, theme.dark ? 110 : 45));
    painter.drawEllipse(QPointF(0, 1.5), body, body);
    QLinearGradient shade(0, -body, 0, body);
    shade.setStops({{0, QColor(0x687080)}, {1, QColor(0x30353f)}});
    painter.setBrush(shade);
    painter.drawEllipse(QPointF(), body, body);
    painter.rotate(pointer);
    painter.setPen(QPen(Qt::white, 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(0, -body * 0.4), QPointF(0, -body * 0.8));
}

void Knob::mousePressEvent(QMouseEvent* event) {
    dragPoint_ = event->position();
    dragRest_ = 0;
}

void Knob::mouseMoveEvent(QMouseEvent* event) {
    if (!event->buttons().testFlag(Qt::LeftButton))
        return;
    const QPointF moved = event->position() - std::exchange(dragPoint_, event->position());
    dragRest_ += (moved.x() - moved.y()) / kPixelsPerStep;
    const int steps = static_cast<int>(dragRest_);
    dragRest_ -= steps;
    turn(steps);
}

void Knob::wheelEvent(QWheelEvent* event) {
    turn(notches_.take(*event));
}

void Knob::keyPressEvent(QKeyEvent* event) {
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

void Knob::turn(int steps) {
    if (steps == 0)
        return;
    detent_ = (detent_ + steps) % kDetents;
    update();
    emit turned(steps);
}

} // namespace fivepin::ui

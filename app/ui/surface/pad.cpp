#include "pad.h"

#include "ui/look/glyphs.h"
#include "ui/look/theme.h"

namespace fivepin::ui {
namespace {

constexpr int kVelocityStep = 5;
/// A hand that only clicks still moves a little.
constexpr qreal kDeadZone = 4;

bool isStrikeKey(const QKeyEvent& event) {
    return event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter;
}

} // namespace

Pad::Pad(const QString& name, const QColor& colour) : colour_(colour) {
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void Pad::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF face = QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5);
    QLinearGradient shade(face.topLeft(), face.bottomLeft());
    shade.setStops({{0, down_ ? colour_ : theme.raised.lighter(theme.dark ? 118 : 103)},
                    {1, down_ ? colour_.darker(115) : theme.raised.darker(104)}});
    painter.setPen(theme.line);
    painter.setBrush(shade);
    painter.drawRoundedRect(face, kRadius, kRadius);

    // The bar is the velocity, or the pressure while there is any.
    const Value7 level = pressure_ != Value7() ? pressure_ : velocity_;
    QRectF bar(space::kNormal, height() - 10, width() - 2 * space::kNormal, 3);
    painter.setPen(Qt::NoPen);
    painter.setBrush(down_ ? colour_.darker(140) : theme.sunken);
    painter.drawRoundedRect(bar, 1.5, 1.5);
    bar.setWidth(bar.width() * level.value() / 127);
    painter.setBrush(down_ ? inkColour() : theme.dark ? colour_ : colour_.darker(135));
    painter.drawRoundedRect(bar, 1.5, 1.5);

    const QRect text = rect().adjusted(space::kNormal, 6, -space::kTight, -12);
    painter.setFont(textFont(11, QFont::Medium));
    painter.setPen(down_ ? inkColour() : theme.text);
    painter.drawText(
        text, Qt::AlignTop,
        painter.fontMetrics().elidedText(accessibleName(), Qt::ElideRight, text.width()));
    painter.setFont(codeFont(10));
    painter.setPen(down_ ? inkColour() : theme.dimText);
    painter.drawText(text, Qt::AlignBottom, QString::number(level.value()));
    if (hasFocus())
        paintFocus(painter, rect());
}

void Pad::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    struckAt_ = event->position().y();
    setDown(true);
}

void Pad::mouseMoveEvent(QMouseEvent* event) {
    const Value7 pressure(qRound(2 * (struckAt_ - event->position().y() - kDeadZone)));
    if (!down_ || std::exchange(pressure_, pressure) == pressure)
        return;
    update();
    emit pressureChanged(pressure);
}

void Pad::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        setDown(false);
}

void Pad::wheelEvent(QWheelEvent* event) {
    changeVelocity(notches_.take(*event));
}

void Pad::keyPressEvent(QKeyEvent* event) {
    if (isStrikeKey(*event))
        setDown(down_ || !event->isAutoRepeat());
    else if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down)
        changeVelocity(event->key() == Qt::Key_Up ? 1 : -1);
    else
        QWidget::keyPressEvent(event);
}

void Pad::keyReleaseEvent(QKeyEvent* event) {
    if (isStrikeKey(*event) && !event->isAutoRepeat())
        setDown(false);
}

void Pad::focusOutEvent(QFocusEvent* event) {
    setDown(false);
    QWidget::focusOutEvent(event);
}

void Pad::setDown(bool down) {
    if (std::exchange(down_, down) == down)
        return;
    update();
    if (down) {
        emit struck(velocity_);
        return;
    }
    if (std::exchange(pressure_, Value7()) != Value7())
        emit pressureChanged(pressure_);
    emit released();
}

void Pad::changeVelocity(int steps) {
    velocity_ = Value7(std::max(1, velocity_.value() + steps * kVelocityStep));
    update();
}

} // namespace fivepin::ui

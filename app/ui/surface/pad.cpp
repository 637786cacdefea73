#include "pad.h"

#include "ui/look/accessibility.h"
#include "ui/look/glyphs.h"
#include "ui/look/theme.h"
#include "ui/look/touch.h"

namespace fivepin::ui {
namespace {

constexpr int kVelocityStep = 5;
/// A click moves the pointer a little, which must not count as a drag.
constexpr qreal kDeadZone = 4;

bool isStrikeKey(const QKeyEvent& event) {
    return event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter;
}

} // namespace

Pad::Pad(const QString& name, Style style) : style_(style) {
    setAccessibleRole(*this, style == Style::Toggle ? QAccessible::CheckBox : QAccessible::Button);
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    takeTouchAsMouse(*this);
}

void Pad::setFace(const QColor& colour, bool lit) {
    if (colour == colour_ && lit == lit_)
        return;
    colour_ = colour;
    lit_ = lit;
    announce();
}

void Pad::setVelocity(Value7 velocity) {
    velocity_ = velocity == Value7() ? Value7(1) : velocity;
    announce();
}

void Pad::announce() {
    const QString state = lit_ ? tr("on") : tr("off");
    setAccessibleValue(
        *this,
        style_ == Style::Drum ? tr("%1, velocity %2").arg(state).arg(velocity_.value()) : state,
        lit_);
    update();
}

void Pad::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF face = QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5);
    QLinearGradient shade(face.topLeft(), face.bottomLeft());
    shade.setStops({{0, lit_ ? colour_ : theme.raised.lighter(theme.dark ? 118 : 103)},
                    {1, lit_ ? colour_.darker(115) : theme.raised.darker(104)}});
    painter.setPen(theme.line);
    painter.setBrush(shade);
    painter.drawRoundedRect(face, kRadius, kRadius);

    // A colour from a file may be a dark one.
    const QColor ink = !lit_ ? theme.text : qGray(colour_.rgb()) < 110 ? Qt::white : inkColour();
    const QRect text = rect().adjusted(space::kNormal, 5, -space::kTight, -12);
    painter.setFont(textFont(11, QFont::Medium));
    painter.setPen(ink);
    painter.drawText(
        text, Qt::AlignTop,
        painter.fontMetrics().elidedText(accessibleName(), Qt::ElideRight, text.width()));
    paintLevel(painter, ink);
    if (hasFocus())
        paintFocus(painter, rect());
}

/// A drum pad has a bar for its velocity, or its pressure while there is any. A toggle has a
/// switch.
void Pad::paintLevel(QPainter& painter, const QColor& ink) const {
    const Theme& theme = Theme::current();
    const Value7 level = pressure_ != Value7() ? pressure_ : velocity_;
    const bool isSwitch = style_ == Style::Toggle;
    QRectF bar = isSwitch ? QRectF(space::kNormal, height() - 17, 20, 10)
                          : QRectF(space::kNormal, height() - 10, width() - 2 * space::kNormal, 3);
    const qreal round = bar.height() / 2;
    if (style_ == Style::Drum && height() >= 44) {
        painter.setFont(codeFont(10));
        painter.setPen(lit_ ? ink : theme.dimText);
        painter.drawText(QPointF(bar.left(), bar.top() - 4), QString::number(level.value()));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(lit_ ? colour_.darker(140) : theme.sunken);
    painter.drawRoundedRect(bar, round, round);
    if (isSwitch)
        bar.adjust(lit_ ? 10 : 0, 0, lit_ ? 0 : -10, 0);
    else if (style_ == Style::Drum)
        bar.setWidth(bar.width() * level.value() / 127);
    painter.setBrush(lit_ ? ink : theme.dark ? colour_ : colour_.darker(135));
    painter.drawRoundedRect(bar, round, round);
}

void Pad::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    struckAt_ = event->position().y();
    byKey_ = false;
    setDown(true);
}

void Pad::mouseMoveEvent(QMouseEvent* event) {
    const Value7 pressure(qRound(2 * (struckAt_ - event->position().y() - kDeadZone)));
    if (!down_ || style_ != Style::Drum || std::exchange(pressure_, pressure) == pressure)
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
    byKey_ = byKey_ || isStrikeKey(*event);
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
    // A second finger takes the focus too, and this one's release will still come.
    if (byKey_ || event->reason() != Qt::MouseFocusReason)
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
    setVelocity(Value7(velocity_.value() + steps * kVelocityStep));
}

} // namespace fivepin::ui

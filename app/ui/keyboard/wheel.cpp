#include "wheel.h"

#include "ui/look/glyphs.h"
#include "ui/look/theme.h"

#include <cmath>
#include <numbers>

namespace fivepin::ui {
namespace {

constexpr int kLabelHeight = 18;
/// A mouse wheel is never let go, so a pause this long stands for that.
constexpr std::chrono::milliseconds kScrollPause{350};

} // namespace

Wheel::Wheel(Kind kind, const QString& name) : DragSlider(name), kind_(kind) {
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
    if (kind == Kind::Pitch) {
        setRange(0, 16383);
        setValue(kBendCentre.value());
        setSingleStep(1024);
        setPageStep(4096);
    }
    spring_.setSingleShot(true);
    spring_.callOnTimeout(this, &Wheel::letGo);
    connect(this, &QAbstractSlider::sliderReleased, this, &Wheel::letGo);
}

void Wheel::setColour(const QColor& colour) {
    if (std::exchange(colour_, colour) != colour)
        update();
}

QRectF Wheel::slot() const {
    return QRectF(rect()).adjusted(3, 0, -3, -kLabelHeight);
}

QRectF Wheel::travel() const {
    return slot().adjusted(0, 12, 0, -12);
}

void Wheel::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0x0c0d10));
    painter.drawRoundedRect(slot(), kRadius, kRadius);

    const QRectF drum = slot().adjusted(3, 3, -3, -3);
    QLinearGradient shade(drum.topLeft(), drum.bottomLeft());
    shade.setStops({{0, QColor(0x15171b)}, {0.45, QColor(0x4a505c)}, {1, QColor(0x15171b)}});
    painter.setBrush(shade);
    painter.drawRoundedRect(drum, 4, 4);

    // The ribs lie evenly round the drum, so they crowd together towards its ends.
    constexpr qreal kRibAngle = 0.16;
    const qreal radius = drum.height() / 2;
    const qreal mark = handleHeight();
    const qreal turned = std::asin((mark - drum.center().y()) / radius);
    painter.setPen(QColor(0, 0, 0, 90));
    for (int rib = -20; rib <= 20; ++rib) {
        const qreal angle = turned + rib * kRibAngle;
        const qreal y = drum.center().y() + radius * std::sin(angle);
        if (std::abs(angle) < std::numbers::pi * 0.42)
            painter.drawLine(QPointF(drum.left() + 1, y), QPointF(drum.right() - 1, y));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour_);
    painter.drawRoundedRect(QRectF(drum.left() + 1, mark - 2, drum.width() - 2, 4), 2, 2);

    painter.setFont(textFont(11));
    painter.setPen(theme.dimText);
    painter.drawText(rect(), Qt::AlignHCenter | Qt::AlignBottom, accessibleName());
    if (hasFocus())
        paintFocus(painter, slot());
}

void Wheel::wheelEvent(QWheelEvent* event) {
    DragSlider::wheelEvent(event);
    spring_.start(kScrollPause);
}

void Wheel::keyReleaseEvent(QKeyEvent* event) {
    // Not the release of a key that plays a note under the bend.
    const bool movesWheel = event->key() >= Qt::Key_Home && event->key() <= Qt::Key_PageDown;
    if (movesWheel && !event->isAutoRepeat())
        letGo();
}

void Wheel::focusOutEvent(QFocusEvent* event) {
    setSliderDown(false);
    letGo();
    DragSlider::focusOutEvent(event);
}

void Wheel::letGo() {
    if (kind_ == Kind::Pitch && !isSliderDown())
        setValue(kBendCentre.value());
}

} // namespace fivepin::ui

#include "face.h"

#include "ui/look/glyphs.h"
#include "ui/look/theme.h"

#include <QWidget>

#include <cmath>

namespace fivepin::ui {
namespace {

constexpr qreal kNameHeight = 14;
constexpr int kLights = 16;
constexpr qreal kLightAngle = 360.0 / kLights;
/// A value runs from this many degrees left of the top to as many right of it.
constexpr qreal kSweep = 135;

} // namespace

void paintName(QPainter& painter, const QWidget& control) {
    painter.setFont(textFont(11));
    painter.setPen(Theme::current().dimText);
    painter.drawText(control.rect(), Qt::AlignHCenter | Qt::AlignBottom,
                     painter.fontMetrics().elidedText(control.accessibleName(), Qt::ElideRight,
                                                      control.width()));
    if (control.hasFocus())
        paintFocus(painter, control.rect());
}

void paintKnob(QWidget& control, const Face& face, std::optional<qreal> share, qreal turns) {
    const Theme& theme = Theme::current();
    QPainter painter(&control);
    painter.setRenderHint(QPainter::Antialiasing);
    paintName(painter, control);

    const qreal room = control.height() - kNameHeight;
    const qreal radius = std::min<qreal>(control.width(), room) / 2 - 3;
    const qreal pointer = share ? kSweep * (2 * *share - 1) : std::remainder(turns * 360, 360);
    painter.translate(control.width() / 2.0, room / 2 + 1);
    painter.setPen(Qt::NoPen);
    for (int light = 0; light < kLights; ++light) {
        const qreal angle = light * kLightAngle - 180;
        if (share && std::abs(angle) > kSweep)
            continue;
        const bool lit = share ? angle <= pointer
                               : std::abs(std::remainder(angle - pointer, 360)) < kLightAngle / 2;
        painter.setBrush(lit ? face.colour : theme.line);
        const qreal size = lit ? 1.9 : 1.4;
        painter.drawEllipse(QTransform().rotate(angle).map(QPointF(0, -radius)), size, size);
    }
    if (face.hardware) {
        painter.setBrush(theme.warning);
        painter.drawEllipse(
            QTransform().rotate(kSweep * (2 * *face.hardware - 1)).map(QPointF(0, -radius)), 3, 3);
    }

    const qreal body = radius - 4.5;
    painter.setBrush(QColor(0, 0, 0, theme.dark ? 110 : 45));
    painter.drawEllipse(QPointF(0, 1.5), body, body);
    QLinearGradient shade(0, -body, 0, body);
    shade.setStops({{0, QColor(0x687080)}, {1, QColor(0x30353f)}});
    painter.setBrush(shade);
    painter.drawEllipse(QPointF(), body, body);
    painter.setPen(QPen(Qt::white, 2, Qt::SolidLine, Qt::RoundCap));
    painter.setFont(textFont(face.value.size() > 3 ? 7 : 9));
    painter.drawText(QRectF(-radius, -radius, 2 * radius, 2 * radius), Qt::AlignCenter, face.value);
    painter.rotate(pointer);
    painter.drawLine(QPointF(0, -body * (share ? 0.75 : 0.4)),
                     QPointF(0, -body * (share ? 0.95 : 0.8)));
}

} // namespace fivepin::ui

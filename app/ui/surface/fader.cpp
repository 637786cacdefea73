#include "fader.h"

#include "ui/look/glyphs.h"
#include "ui/look/sliced_update.h"
#include "ui/look/theme.h"

#include <cmath>

namespace fivepin::ui {
namespace {

constexpr qreal kTextHeight = 15;
constexpr QSizeF kCap{26, 13};

} // namespace

void FacedSlider::setFace(const Face& face) {
    if (std::exchange(face_, face) != face)
        updateInOwnTurn(*this, rect());
}

QRectF Fader::travel() const {
    const qreal margin = kTextHeight + kCap.height() / 2 + 1;
    return QRectF(rect()).adjusted(0, margin, 0,
                                   -margin - (face().detailed ? kTwoLinesHeight - kTextHeight : 0));
}

/// One that is too short to reach every value is dragged as a knob is.
qreal Fader::dragLength() const {
    constexpr qreal kShortestDrag = 128;
    return face().detailed ? std::max(kShortestDrag, travel().height()) : travel().height();
}

bool Fader::grabs(qreal y) const {
    return dragLength() > travel().height() ||
           std::abs(y - handleHeight()) <= kCap.height() * 0.75 || y < kTextHeight ||
           y > height() - kTextHeight;
}

void Fader::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    const qreal x = std::round(width() / 2.0);
    painter.setPen(theme.line);
    for (int tick = 0; tick <= 4; ++tick) {
        const qreal y = travel().top() + travel().height() * tick / 4;
        const qreal reach = tick % 2 == 0 ? 11 : 8;
        painter.drawLine(QPointF(x - reach, y), QPointF(x + reach - 1, y));
    }

    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    const qreal y = handleHeight();
    QRectF track(x - 3, travel().top() - 3, 6, travel().height() + 6);
    painter.setBrush(theme.sunken);
    painter.drawRoundedRect(track, 3, 3);
    const qreal origin = face().centred ? track.center().y() : track.bottom();
    track.setTop(std::min(y, origin));
    track.setBottom(std::max(y, origin));
    painter.setBrush(face().detailed ? lineColour(face().colour) : face().colour);
    painter.drawRoundedRect(track.adjusted(1, 0, -1, -1), 2, 2);

    const QRectF cap(QPointF(x - kCap.width() / 2, std::round(y - kCap.height() / 2)), kCap);
    painter.setBrush(QColor(0, 0, 0, theme.dark ? 110 : 45));
    painter.drawRoundedRect(cap.translated(0, 2), 3, 3);
    QLinearGradient shade(cap.topLeft(), cap.bottomLeft());
    shade.setStops({{0, QColor(0x687080)}, {1, QColor(0x363b46)}});
    painter.setBrush(shade);
    painter.drawRoundedRect(cap, 3, 3);
    painter.fillRect(QRectF(cap.left() + 3, cap.center().y() - 0.5, cap.width() - 6, 1), Qt::white);

    if (const std::optional<qreal> hardware = face().hardware) {
        const QPointF tip(cap.left(), travel().bottom() - *hardware * travel().height());
        painter.setBrush(theme.warning);
        painter.drawPolygon(QPolygonF({tip, tip + QPointF(-7, -5), tip + QPointF(-7, 5)}));
    }

    if (face().detailed)
        return paintCaptions(painter, *this, face());
    painter.setFont(codeFont(11));
    painter.setPen(theme.text);
    painter.drawText(rect().adjusted(0, 1, 0, 0), Qt::AlignHCenter, face().value);
    paintName(painter, *this);
}

} // namespace fivepin::ui

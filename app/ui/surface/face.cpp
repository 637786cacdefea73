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

/// Broken at the space nearest to its middle.
std::pair<QString, QString> halvesOf(const QString& name) {
    qsizetype best = -1;
    for (qsizetype at = name.indexOf(u' '); at >= 0; at = name.indexOf(u' ', at + 1)) {
        if (best < 0 || std::abs(2 * at - name.size()) < std::abs(2 * best - name.size()))
            best = at;
    }
    return {name.left(best), best < 0 ? QString() : name.mid(best + 1)};
}

void paintKnobBody(QPainter& painter, qreal radius) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0, 0, 0, Theme::current().dark ? 110 : 45));
    painter.drawEllipse(QPointF(0, 1.5), radius, radius);
    QLinearGradient shade(0, -radius, 0, radius);
    shade.setStops({{0, QColor(0x687080)}, {1, QColor(0x30353f)}});
    painter.setBrush(shade);
    painter.drawEllipse(QPointF(), radius, radius);
}

void paintDetailedKnob(QWidget& control, const Face& face, std::optional<qreal> share,
                       qreal turns) {
    constexpr qreal kLargestRadius = 52;
    const Theme& theme = Theme::current();
    QPainter painter(&control);
    painter.setRenderHint(QPainter::Antialiasing);
    paintCaptions(painter, control, face);

    const qreal room = control.height() - kValueHeight - kTwoLinesHeight;
    const qreal radius = std::min({control.width() / 2.0 - 4, room * 0.47, kLargestRadius});
    const qreal pointer = share ? kSweep * (2 * *share - 1) : std::remainder(turns * 360, 360);
    const qreal thickness = std::max(2.5, radius / 9);
    painter.translate(control.width() / 2.0, kValueHeight + room / 2 + 2);
    const auto arc = [&](qreal from, qreal to, const QColor& colour) {
        painter.setPen(QPen(colour, thickness, Qt::SolidLine, Qt::RoundCap));
        painter.drawArc(QRectF(-radius, -radius, 2 * radius, 2 * radius), qRound(16 * (90 - from)),
                        qRound(16 * (from - to)));
    };
    const QColor lit = lineColour(face.colour);
    if (share) {
        arc(-kSweep, kSweep, theme.line);
        if (face.isKnown)
            arc(face.centred ? -1 : -kSweep - 1, pointer, lit);
    } else {
        arc(0, 360, theme.line);
        arc(pointer - kLightAngle / 2, pointer + kLightAngle / 2, lit);
    }
    const qreal body = radius - thickness - 1.5;
    paintKnobBody(painter, body);
    if (face.hardware) {
        painter.setBrush(theme.warning);
        painter.drawEllipse(
            QTransform().rotate(kSweep * (2 * *face.hardware - 1)).map(QPointF(0, -radius)), 3.5,
            3.5);
    }
    painter.setPen(QPen(Qt::white, std::max(2.0, radius / 14), Qt::SolidLine, Qt::RoundCap));
    painter.rotate(pointer);
    painter.drawLine(QPointF(0, -body * 0.35), QPointF(0, -body * 0.85));
}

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

void paintLongName(QPainter& painter, const QWidget& control) {
    painter.setFont(textFont(11));
    painter.setPen(Theme::current().text);
    const QFontMetrics metrics = painter.fontMetrics();
    const QString name = control.accessibleName();
    const auto [first, second] = metrics.horizontalAdvance(name) <= control.width() - 4
                                     ? std::pair(name, QString())
                                     : halvesOf(name);
    QRectF line(0, control.height() - kTwoLinesHeight, control.width(), kTwoLinesHeight / 2);
    for (const QString& text : {first, second}) {
        painter.drawText(line, Qt::AlignCenter | Qt::TextDontClip,
                         metrics.elidedText(text, Qt::ElideRight, control.width()));
        line.translate(0, line.height() - 1);
    }
    if (control.hasFocus())
        paintFocus(painter, control.rect());
}

void paintCaptions(QPainter& painter, const QWidget& control, const Face& face) {
    painter.setFont(textFont(11, QFont::Medium));
    painter.setPen(Theme::current().dimText);
    painter.drawText(
        QRectF(0, 0, control.width(), kValueHeight), Qt::AlignCenter,
        painter.fontMetrics().elidedText(face.isKnown ? face.value : QStringLiteral("–"),
                                         Qt::ElideMiddle, control.width()));
    paintLongName(painter, control);
}

int widthForName(const QString& name) {
    const QFontMetrics metrics(textFont(11));
    const auto [first, second] = halvesOf(name);
    return std::max(metrics.horizontalAdvance(first), metrics.horizontalAdvance(second)) +
           space::kWide;
}

QColor lineColour(const QColor& colour) {
    if (Theme::current().dark)
        return colour;
    return QColor::fromHsv(colour.hue(), std::min(255, colour.saturation() * 3 / 2),
                           colour.value() * 4 / 5);
}

void paintKnob(QWidget& control, const Face& face, std::optional<qreal> share, qreal turns) {
    if (face.detailed)
        return paintDetailedKnob(control, face, share, turns);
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
    paintKnobBody(painter, body);
    painter.setPen(QPen(Qt::white, 2, Qt::SolidLine, Qt::RoundCap));
    painter.setFont(textFont(face.value.size() > 3 ? 7 : 9));
    painter.drawText(QRectF(-radius, -radius, 2 * radius, 2 * radius), Qt::AlignCenter, face.value);
    painter.rotate(pointer);
    painter.drawLine(QPointF(0, -body * (share ? 0.75 : 0.4)),
                     QPointF(0, -body * (share ? 0.95 : 0.8)));
}

} // namespace fivepin::ui

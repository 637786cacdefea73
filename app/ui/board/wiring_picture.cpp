#include "wiring_picture.h"

#include "midi/text.h"
#include "ui/look/theme.h"

#include <QPainter>

namespace fivepin::ui {
namespace {

/// Draws the symbols of a schematic.
class CircuitPainter {
public:
    explicit CircuitPainter(QPainter& painter) : painter_(painter) {}

    void wire(QPointF from, QPointF to) {
        painter_.setPen(QPen(theme_.text, 1.4, Qt::SolidLine, Qt::RoundCap));
        painter_.drawLine(from, to);
    }

    void joint(QPointF at) {
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(theme_.text);
        painter_.drawEllipse(at, 2.6, 2.6);
    }

    /// `at` is the middle of the text's left end, right end or whole, as `across` says.
    void label(QPointF at, const QString& text, Qt::Alignment across, const QColor& colour,
               QFont::Weight weight = QFont::Normal) {
        const qreal left = across == Qt::AlignLeft ? 0 : across == Qt::AlignRight ? 400 : 200;
        painter_.setFont(textFont(11, weight));
        painter_.setPen(colour);
        painter_.drawText(QRectF(at.x() - left, at.y() - 10, 400, 20),
                          static_cast<int>(across | Qt::AlignVCenter), text);
    }

    void part(const QRectF& body, const QString& name) {
        painter_.setPen(QPen(theme_.dimText, 1.2));
        painter_.setBrush(theme_.raised);
        painter_.drawRoundedRect(body, kRadius, kRadius);
        label({body.center().x(), body.top() - 10}, name, Qt::AlignHCenter, theme_.text,
              QFont::DemiBold);
    }

    /// Inside a part, by the point where a wire meets its edge.
    void pin(QPointF at, const QString& name, Qt::Alignment side, bool signal = false) {
        label(at + QPointF(side == Qt::AlignLeft ? 6 : -6, 0), name, side,
              signal ? theme_.accent : theme_.dimText, signal ? QFont::Bold : QFont::Normal);
    }

    void resistor(QPointF centre, int ohms, Qt::Orientation lie = Qt::Horizontal) {
        const bool flat = lie == Qt::Horizontal;
        QRectF body(QPointF(), flat ? QSizeF(30, 10) : QSizeF(10, 22));
        body.moveCenter(centre);
        painter_.setPen(QPen(theme_.text, 1.4));
        painter_.setBrush(theme_.panel);
        painter_.drawRect(body);
        label(centre + (flat ? QPointF(0, -14) : QPointF(9, 0)), QStringLiteral("%1 Ω").arg(ohms),
              flat ? Qt::AlignHCenter : Qt::AlignLeft, theme_.text);
    }

    /// With its cathode, the banded end, at the top.
    void diode(QPointF centre, const QString& name) {
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(theme_.text);
        painter_.drawPolygon(
            QPolygonF(QList<QPointF>{{-7, 6}, {7, 6}, {0, -6}}).translated(centre));
        wire(centre + QPointF(-7, -6), centre + QPointF(7, -6));
        label(centre - QPointF(12, 0), name, Qt::AlignRight, theme_.text);
    }

private:
    QPainter& painter_;
    const Theme& theme_ = Theme::current();
};

constexpr qreal kSocketEdge = 58;
constexpr qreal kBoardEdge = 368;

void drawInput(CircuitPainter& draw, const QString& boardPin) {
    constexpr qreal kLeft = 188;
    constexpr qreal kRight = 252;
    draw.part({QPointF(8, 30), QPointF(kSocketEdge, 156)}, "DIN IN");
    draw.part({QPointF(kLeft, 30), QPointF(kRight, 156)}, "H11L1");
    for (const auto& [y, socket, coupler] : {std::tuple(52.0, "4", "1"), {134.0, "5", "2"}}) {
        draw.wire({kSocketEdge, y}, {kLeft, y});
        draw.joint({158, y});
        draw.pin({kSocketEdge, y}, socket, Qt::AlignRight);
        draw.pin({kLeft, y}, coupler, Qt::AlignLeft);
    }
    draw.resistor({104, 52}, 220);
    draw.wire({158, 52}, {158, 134});
    draw.diode({158, 93}, "1N4148");

    for (const auto& [y, coupler, board] : {std::tuple(52.0, "6", QString("5V")),
                                            {100.0, "4", boardPin},
                                            {134.0, "5", QString("GND")}}) {
        draw.wire({kRight, y}, {kBoardEdge, y});
        draw.pin({kRight, y}, coupler, Qt::AlignRight);
        draw.pin({kBoardEdge, y}, board, Qt::AlignLeft, board == boardPin);
    }
    draw.wire({296, 52}, {296, 100});
    draw.joint({296, 52});
    draw.joint({296, 100});
    draw.resistor({296, 76}, 470, Qt::Vertical);
}

void drawOutput(CircuitPainter& draw, const QString& boardPin) {
    draw.part({QPointF(8, 196), QPointF(kSocketEdge, 318)}, "DIN OUT");
    for (const auto& [y, socket, board] : {std::tuple(218.0, "4", QString("5V")),
                                           {258.0, "5", boardPin},
                                           {298.0, "2", QString("GND")}}) {
        draw.wire({kSocketEdge, y}, {kBoardEdge, y});
        draw.pin({kSocketEdge, y}, socket, Qt::AlignRight);
        draw.pin({kBoardEdge, y}, board, Qt::AlignLeft, board == boardPin);
    }
    draw.resistor({220, 218}, 220);
    draw.resistor({220, 258}, 220);
}

} // namespace

WiringPicture::WiringPicture() {
    setFixedSize(448, 348);
    setAccessibleName(Text::tr("Wiring"));
}

void WiringPicture::setBoard(const ports::BoardType& board) {
    board_ = &board;
    setAccessibleDescription(
        Text::tr("DIN IN goes to %1, and DIN OUT to %2.").arg(board.dinIn, board.dinOut));
    update();
}

void WiringPicture::paintEvent(QPaintEvent* /*event*/) {
    if (board_ == nullptr)
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    CircuitPainter draw(painter);
    draw.part({QPointF(kBoardEdge, 30), QPointF(440, 318)},
              QString(board_->name).section(u',', 0, 0));
    drawInput(draw, board_->dinIn);
    drawOutput(draw, board_->dinOut);
    draw.label({8, 336},
               Text::tr("Round the arc of a socket, the pins are numbered 1, 4, 2, 5, 3."),
               Qt::AlignLeft, Theme::current().dimText);
}

} // namespace fivepin::ui

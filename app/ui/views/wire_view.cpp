#include "wire_view.h"

#include "midi/hex.h"
#include "painting.h"
#include "ui/look/theme.h"

namespace fivepin::ui {
namespace {

// The rows, from the top.
constexpr int kRoleY = 0;
constexpr int kBitsY = 16;
constexpr int kHighY = 40;
constexpr int kLowY = 62;
constexpr int kDigitsY = 65;
constexpr int kTimeY = 79;
constexpr int kWireHeight = 94;
/// The idle line, before the first start bit.
constexpr int kLead = 6;

QString bitsOf(std::uint8_t byte) {
    return QString::number(byte, 2).rightJustified(8, u'0');
}

QColor bitColour(const monitor::ByteField& field, int bit) {
    const Theme& theme = Theme::current();
    return !field.isOnWire ? theme.dimText : bit >= 8 - field.kindBits ? theme.accent : theme.text;
}

void paintField(QPainter& painter, const QRect& column, const monitor::ByteField& field) {
    const Theme& theme = Theme::current();
    paintText(painter, {column.left(), kRoleY, column.width() - 2, 15},
              field.role + u' ' + field.value, textFont(11), theme.dimText);
    const QFont font = codeFont(11);
    const qreal digit = QFontMetricsF(font).horizontalAdvance(u'0');
    paintText(painter, {column.left(), kBitsY, 30, 16}, midi::toHex(field.byte), codeFont(13),
              field.isOnWire ? theme.text : theme.dimText);
    painter.setFont(font);
    for (int place = 0; place < 8; ++place) {
        painter.setPen(bitColour(field, 7 - place));
        painter.drawText(
            QPointF(column.left() + 24 + place * digit + (place >= 4 ? 3 : 0), kBitsY + 12),
            bitsOf(field.byte).mid(place, 1));
    }
}

/// Adds the byte's ten bits to the trace, and labels them.
void traceByte(QPainter& painter, const QRect& column, const monitor::ByteField& field,
               QPolygonF& trace) {
    const Theme& theme = Theme::current();
    const std::array<bool, 10> levels = monitor::levelsOf(field.byte);
    const qreal width = column.width() / 10.0;
    for (int bit = 0; bit < 10; ++bit) {
        const QRectF cell(column.left() + bit * width, kHighY - 3, width, kLowY - kHighY + 6);
        const bool isFraming = bit == 0 || bit == 9;
        if (isFraming)
            painter.fillRect(cell, blend(theme.panel, bit == 0 ? theme.good : theme.danger, 0.18));
        const qreal y = levels.at(bit) ? kHighY : kLowY;
        trace << QPointF(cell.left(), y) << QPointF(cell.right(), y);
        painter.setFont(codeFont(9));
        painter.setPen(isFraming ? theme.dimText : bitColour(field, bit - 1));
        painter.drawText(QRectF(cell.left(), kDigitsY, width, 13), Qt::AlignCenter,
                         bit == 0         ? "S"
                         : bit == 9       ? "P"
                         : levels.at(bit) ? "1"
                                          : "0");
    }
}

} // namespace

WireView::WireView() {
    setAccessibleName(tr("Bits and waveform"));
    setToolTip(
        tr("At 31,250 baud a bit lasts 32 µs. Each byte has a start bit (S), eight bits with "
           "the lowest first, and a stop bit (P)."));
    setFixedHeight(kWireHeight);
    setMinimumWidth(270);
}

void WireView::setFields(std::vector<monitor::ByteField> fields, qsizetype bytesBefore) {
    fields_ = std::move(fields);
    bytesBefore_ = bytesBefore;
    QStringList words;
    for (const monitor::ByteField& field : fields_)
        words += (field.role + u' ' + field.value).trimmed() + ": " + bitsOf(field.byte);
    setAccessibleDescription(words.join(", "));
    update();
}

void WireView::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(this);
    QRect column(kLead, 0, (width() - kLead) / 3, height());
    QPolygonF trace{QPointF(0, kHighY), QPointF(kLead, kHighY)};
    qsizetype sent = bytesBefore_;
    for (const monitor::ByteField& field : fields_) {
        paintField(painter, column, field);
        if (field.isOnWire) {
            trace << QPointF(column.left(), kHighY);
            traceByte(painter, column, field, trace);
            const auto start = (sent++ * midi::kDinByteTime).count();
            painter.fillRect(column.left(), kTimeY + 1, 1, 11, theme.line);
            paintText(painter, {column.left() + space::kTight, kTimeY, column.width(), 13},
                      tr("%L1 µs").arg(start), textFont(10), theme.dimText);
        } else {
            paintText(painter, {column.left(), kHighY + 2, column.width(), kLowY - kHighY},
                      tr("not sent"), textFont(11), theme.dimText, Qt::AlignHCenter);
        }
        column.translate(column.width(), 0);
    }
    trace << QPointF(width(), kHighY);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme.accent, 1.5, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.drawPolyline(trace);
}

} // namespace fivepin::ui

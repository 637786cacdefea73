#include "hex_view.h"

#include "midi/hex.h"
#include "ui/look/theme.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>

namespace fivepin::ui {
namespace {

constexpr int kHexLineHeight = 15;

QFont hexFont() {
    return codeFont(11);
}

qreal hexDigitWidth() {
    return QFontMetricsF(hexFont()).horizontalAdvance(u'0');
}

} // namespace

HexView::HexView() {
    setAccessibleName(tr("Bytes"));
    setFrameShape(NoFrame);
}

void HexView::setBytes(const QByteArray& bytes) {
    bytes_ = bytes;
    chosen_ = 0;
    verticalScrollBar()->setValue(0);
    updateGeometry();
    arrange();
}

QString HexView::lineText(qsizetype line) const {
    const QByteArray bytes = bytes_.mid(line * bytesPerLine_, bytesPerLine_);
    QString letters;
    for (const char byte : bytes)
        letters += byte >= ' ' && byte <= '~' ? QChar(byte) : QChar(u'·');
    return QString::number(line * bytesPerLine_, 16)
               .toUpper()
               .rightJustified(offsetDigits(), u'0') +
           "  " + midi::toHex(midi::bytesOf(bytes)).leftJustified(3 * bytesPerLine_ + 1) + letters;
}

QSize HexView::minimumSizeHint() const {
    return {200,
            kHexLineHeight * static_cast<int>(std::min<qsizetype>((bytes_.size() + 7) / 8, 5))};
}

qreal HexView::xOfColumn(qsizetype column) const {
    return hexDigitWidth() * static_cast<qreal>(offsetDigits() + 2 + 3 * column);
}

void HexView::arrange() {
    bytesPerLine_ = width() > xOfColumn(16) + 20 * hexDigitWidth() ? 16 : 8;
    const int lines = static_cast<int>((bytes_.size() + bytesPerLine_ - 1) / bytesPerLine_);
    const int page = std::max(1, viewport()->height() / kHexLineHeight);
    verticalScrollBar()->setRange(0, std::max(0, lines - page));
    verticalScrollBar()->setPageStep(page);
    viewport()->update();
}

void HexView::choose(qsizetype offset) {
    if (bytes_.isEmpty())
        return;
    chosen_ = std::clamp<qsizetype>(offset, 0, bytes_.size() - 1);
    const int line = static_cast<int>(chosen_ / bytesPerLine_);
    QScrollBar& bar = *verticalScrollBar();
    bar.setValue(std::clamp(bar.value(), line - bar.pageStep() + 1, line));
    setAccessibleDescription(lineText(line));
    viewport()->update();
    emit chosen(chosen_);
}

void HexView::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), theme.panel);
    painter.setFont(hexFont());
    qsizetype line = verticalScrollBar()->value();
    for (int y = 0; y < height() && line * bytesPerLine_ < bytes_.size();
         y += kHexLineHeight, ++line) {
        if (chosen_ / bytesPerLine_ == line) {
            painter.fillRect(QRectF(xOfColumn(chosen_ % bytesPerLine_) - 2, y,
                                    2 * hexDigitWidth() + 4, kHexLineHeight),
                             blend(theme.panel, theme.accent, 0.35));
        }
        const QString text = lineText(line);
        painter.setPen(theme.dimText);
        painter.drawText(QPointF(0, y + 11), text.left(offsetDigits()));
        painter.setPen(theme.text);
        painter.drawText(QPointF(xOfColumn(0), y + 11), text.mid(offsetDigits() + 2));
    }
}

void HexView::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void HexView::mousePressEvent(QMouseEvent* event) {
    const qreal x = event->position().x();
    const qreal letters = xOfColumn(bytesPerLine_) + hexDigitWidth();
    const qreal column = x >= letters ? (x - letters) / hexDigitWidth()
                                      : (x - xOfColumn(0)) / (3 * hexDigitWidth()) + 0.16;
    const qsizetype line = verticalScrollBar()->value() + event->pos().y() / kHexLineHeight;
    choose(line * bytesPerLine_ + std::clamp(static_cast<int>(column), 0, bytesPerLine_ - 1));
}

void HexView::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
    case Qt::Key_Left: choose(chosen_ - 1); break;
    case Qt::Key_Right: choose(chosen_ + 1); break;
    case Qt::Key_Up: choose(chosen_ - bytesPerLine_); break;
    case Qt::Key_Down: choose(chosen_ + bytesPerLine_); break;
    case Qt::Key_Home: choose(0); break;
    case Qt::Key_End: choose(bytes_.size()); break;
    default: QAbstractScrollArea::keyPressEvent(event);
    }
}

} // namespace fivepin::ui

#pragma once

#include <QAbstractScrollArea>

namespace fivepin::ui {

/// Bytes as hex and as text. Only the lines in view are made, so any size is quick.
class HexView final : public QAbstractScrollArea {
    Q_OBJECT

public:
    HexView();

    void setBytes(const QByteArray& bytes);
    /// "0008  48 69 F7  Hi·".
    QString lineText(qsizetype line) const;
    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override;

signals:
    /// By a click or the arrow keys.
    void chosen(qsizetype offset);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void arrange();
    void choose(qsizetype offset);
    int offsetDigits() const { return bytes_.size() > 0x10000 ? 6 : 4; }
    qreal xOfColumn(qsizetype column) const;

    QByteArray bytes_;
    qsizetype chosen_ = 0;
    int bytesPerLine_ = 8;
};

} // namespace fivepin::ui

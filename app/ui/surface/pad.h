#pragma once

#include "ui/look/wheel_notches.h"

#include <fivepin/values.h>

#include <QWidget>

namespace fivepin::ui {

/// A button or a drum pad, which a click or Enter strikes. On a drum pad a drag upwards presses,
/// and the mouse wheel and the arrow keys set how hard it is struck.
class Pad final : public QWidget {
    Q_OBJECT

public:
    enum class Style : std::uint8_t { Drum, Button, Toggle };

    Pad(const QString& name, Style style);

    void setFace(const QColor& colour, bool lit);
    void setVelocity(Value7 velocity);

    QSize sizeHint() const override { return {84, 56}; }
    QSize minimumSizeHint() const override { return {56, 40}; }

signals:
    void struck(fivepin::Value7 velocity);
    void pressureChanged(fivepin::Value7 pressure);
    void released();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void setDown(bool down);
    void changeVelocity(int steps);
    void paintLevel(QPainter& painter, const QColor& ink) const;
    void announce();

    Style style_;
    bool lit_ = false;
    QColor colour_;
    Value7 velocity_{100};
    Value7 pressure_;
    bool down_ = false;
    bool byKey_ = false;
    qreal struckAt_ = 0;
    WheelNotches notches_;
};

} // namespace fivepin::ui

#pragma once

#include "ui/look/wheel_notches.h"

#include <fivepin/values.h>

#include <QWidget>

namespace fivepin::ui {

/// A drum pad. A click or Enter strikes it, and a drag upwards presses on it. The mouse wheel and
/// the arrow keys set how hard it is struck.
class Pad final : public QWidget {
    Q_OBJECT

public:
    Pad(const QString& name, const QColor& colour);

    QSize sizeHint() const override { return {76, 56}; }
    QSize minimumSizeHint() const override { return {56, 44}; }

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

    QColor colour_;
    Value7 velocity_{100};
    Value7 pressure_;
    bool down_ = false;
    qreal struckAt_ = 0;
    WheelNotches notches_;
};

} // namespace fivepin::ui

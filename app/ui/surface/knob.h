#pragma once

#include "ui/look/wheel_notches.h"

#include <fivepin/values.h>

#include <QWidget>

#include <optional>

namespace fivepin::ui {

/// An endless encoder. It reports steps, and knows no value unless it is given one to show.
class Knob final : public QWidget {
    Q_OBJECT

public:
    explicit Knob(const QString& name);

    void setColour(const QColor& colour);
    /// With a value the ring fills up to it; without, one light goes round.
    void setShownValue(std::optional<Value7> value);

    QSize sizeHint() const override { return {64, 56}; }
    QSize minimumSizeHint() const override { return {44, 46}; }

signals:
    /// Clockwise is positive.
    void turned(int steps);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void turn(int steps);
    qreal pointerAngle() const;

    QColor colour_;
    std::optional<Value7> value_;
    int detent_ = 0;
    QPointF dragPoint_;
    qreal dragRest_ = 0;
    WheelNotches notches_;
};

} // namespace fivepin::ui

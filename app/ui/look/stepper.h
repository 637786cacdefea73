#pragma once

#include "wheel_notches.h"

#include <QAbstractSlider>

namespace fivepin::ui {

/// A named number between two arrows. Unlike a spin box it takes no typing, so the letter keys go
/// on playing while it has the focus.
class Stepper final : public QAbstractSlider {
public:
    Stepper(const QString& name, int minimum, int maximum);

    /// Shows the number on a chip of this colour.
    void setChipColour(const QColor& colour);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    QColor chipColour_;
    WheelNotches notches_;
};

} // namespace fivepin::ui

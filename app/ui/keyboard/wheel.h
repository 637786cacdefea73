#pragma once

#include "ui/look/drag_slider.h"

#include <QTimer>

namespace fivepin::ui {

/// A pitch or modulation wheel.
class Wheel final : public DragSlider {
public:
    enum class Kind : std::uint8_t {
        Pitch, ///< 14 bits; springs back to the centre when let go.
        Modulation,
    };

    Wheel(Kind kind, const QString& name);
    void setColour(const QColor& colour);
    QSize sizeHint() const override { return {38, 120}; }

protected:
    QRectF travel() const override;
    bool grabs(qreal /*y*/) const override { return true; }

    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    QRectF slot() const;
    void letGo();

    Kind kind_;
    QColor colour_;
    QTimer spring_;
};

} // namespace fivepin::ui

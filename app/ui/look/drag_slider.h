#pragma once

#include "wheel_notches.h"

#include <QAbstractSlider>

namespace fivepin::ui {

/// How faders and wheels move: by vertical drag, mouse wheel and keys. Shift moves finely.
class DragSlider : public QAbstractSlider {
protected:
    explicit DragSlider(const QString& name);

    /// Where the handle's centre can be: the top is the maximum.
    virtual QRectF travel() const = 0;
    /// Whether a press at this height takes the handle where it is, rather than fetching it.
    virtual bool grabs(qreal y) const = 0;

    /// How many pixels of a drag lead from one end to the other.
    virtual qreal dragLength() const { return travel().height(); }

    /// From 0 to 1.
    qreal share() const;
    qreal handleHeight() const;

    void sliderChange(SliderChange change) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void dragBy(qreal pixels);

    WheelNotches notches_;
    qreal lastY_ = 0;
    qreal exact_ = 0; ///< The value while dragging, with its fraction and beyond the ends.
};

} // namespace fivepin::ui

#pragma once

#include "ui/look/drag_slider.h"

namespace fivepin::ui {

class Fader final : public DragSlider {
public:
    explicit Fader(const QString& name);

    QSize sizeHint() const override { return {58, 116}; }
    QSize minimumSizeHint() const override { return {40, 96}; }

protected:
    QRectF travel() const override;
    bool grabs(qreal y) const override;
    void paintEvent(QPaintEvent* event) override;
};

} // namespace fivepin::ui

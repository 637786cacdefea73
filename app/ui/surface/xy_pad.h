#pragma once

#include "face.h"
#include "ui/look/wheel_notches.h"

#include <QWidget>

namespace fivepin::ui {

/// Two values under one finger. A position runs from 0 to `span` on each axis, with y upwards.
class XyPad final : public QWidget {
    Q_OBJECT

public:
    XyPad(const QString& name, QPoint span);

    QPoint position() const { return position_; }
    /// Emits nothing.
    void setPosition(QPoint position);
    void setFace(const Face& face);
    bool isHeld() const { return held_; }

    QSize sizeHint() const override { return {150, 116}; }
    QSize minimumSizeHint() const override { return {90, 84}; }

signals:
    void moved(QPoint from, QPoint to);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF field() const;
    void step(int across, int up);
    void moveTo(QPoint position);

    QPoint span_;
    QPoint position_;
    Face face_;
    bool held_ = false;
    WheelNotches notches_;
};

} // namespace fivepin::ui

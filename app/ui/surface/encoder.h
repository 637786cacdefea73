#pragma once

#include "face.h"
#include "ui/look/wheel_notches.h"

#include <QWidget>

#include <optional>

namespace fivepin::ui {

/// An endless encoder. It reports steps, and knows no value unless it is given one to show.
class Encoder final : public QWidget {
    Q_OBJECT

public:
    explicit Encoder(const QString& name);

    /// With a share the ring fills up to it; without, one light goes round.
    void setFace(const Face& face, std::optional<qreal> share);

    QSize sizeHint() const override { return {68, 56}; }
    QSize minimumSizeHint() const override { return {44, 42}; }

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

    Face face_;
    std::optional<qreal> share_;
    qint64 steps_ = 0; ///< All that it has been turned.
    QPointF dragPoint_;
    qreal dragRest_ = 0;
    WheelNotches notches_;
};

} // namespace fivepin::ui

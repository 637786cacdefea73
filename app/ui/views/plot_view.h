#pragma once

#include "plot_picture.h"
#include "ui/look/wheel_notches.h"

#include <QAbstractScrollArea>

namespace fivepin::ui {

/// A piano roll with controller curves. It scrolls with the traffic, and rests when that does.
class PlotView final : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit PlotView(MonitorModel& model);

    /// As it was last painted.
    const std::optional<PlotPicture>& picture() const { return picture_; }

signals:
    /// By a double click.
    void logWanted();

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void refresh();
    void zoom(int steps);
    void showCurrent();
    /// The right edge when it is scrolled to the start, and when it follows.
    std::pair<midi::Timestamp, midi::Timestamp> edges() const;
    midi::Timestamp rightEdge() const;

    static constexpr PlotPicture::Pitches kFirstPitches{48, 83};

    MonitorModel& model_;
    midi::Timestamp span_ = std::chrono::seconds(10);
    std::optional<midi::Timestamp> heldAt_; ///< The right edge, unless it follows.
    PlotPicture::Pitches pitches_ = kFirstPitches;
    std::optional<PlotPicture> picture_;
    QTimer frame_;
    WheelNotches notches_;
};

} // namespace fivepin::ui

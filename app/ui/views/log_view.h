#pragma once

#include "finder.h"
#include "log_columns.h"
#include "ui/look/wheel_notches.h"

#include <QAbstractScrollArea>

class QPushButton;

namespace fivepin::ui {

/// The log. It follows new rows until it is scrolled up or a row is chosen.
///
/// Qt's table views keep something for every row, which is too slow and too large for millions.
class LogView final : public QAbstractScrollArea {
    Q_OBJECT

public:
    LogView(MonitorModel& model, Finder& finder);

    void setLook(int textSize, TimeMode time);
    void follow();

    bool isFollowing() const { return !anchor_; }
    Row topRow() const;
    /// How many rows fit whole.
    Row pageRows() const;
    /// In the viewport.
    QRect rowRect(Row row) const;
    const LogColumns& columns() const { return columns_; }
    QSize minimumSizeHint() const override { return {400, 50}; }

signals:
    /// By Ctrl and the mouse wheel.
    void zoomWanted(int steps);

protected:
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void scrollContentsBy(int across, int down) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void refresh();
    void followTraffic();
    void arrange();
    void scrollTo(Row top);
    void reveal(EventNumber number);
    void choose(Row row, Qt::KeyboardModifiers modifiers);
    void announce();
    Row lastTopRow() const;
    Row rowAt(int y) const;
    void paintHeadings(QPainter& painter) const;
    void paintRow(QPainter& painter, Row row) const;
    void paintEmpty(QPainter& painter) const;

    /// The view keeps to an event, whatever rows come and go before it.
    struct Anchor {
        EventNumber event;
        Row rowsAbove;
    };

    MonitorModel& model_;
    Finder& finder_;
    LogColumns columns_;
    int textSize_ = MonitorSettings::kUsualTextSize;
    TimeMode time_ = TimeMode::SinceStart;
    std::optional<Anchor> anchor_;
    bool hasRows_ = false;
    QPushButton* newer_;
    WheelNotches zoom_;
};

} // namespace fivepin::ui

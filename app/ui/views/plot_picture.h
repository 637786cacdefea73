#pragma once

#include "monitor/piano_roll.h"
#include "monitor_model.h"

#include <QPainter>

namespace fivepin::ui {

/// A PianoRoll laid out in a rectangle: notes above, curves below, and a time axis.
class PlotPicture {
public:
    /// The lowest and the highest note that there is room for.
    using Pitches = std::pair<int, int>;

    PlotPicture(const MonitorModel& model, QRect area, midi::Timestamp from, midi::Timestamp to,
                Pitches atLeast);

    bool isEmpty() const { return roll_.bars.empty() && roll_.curves.empty(); }
    Pitches pitches() const { return pitches_; }
    void paint(QPainter& painter) const;
    /// The note or the point of a curve that is nearest, if one is near.
    std::optional<EventNumber> eventNear(QPointF point) const;
    /// Where an event is drawn.
    std::optional<QPointF> placeOf(EventNumber event) const;

private:
    qreal xOf(midi::Timestamp time) const;
    qreal yOf(int note) const;
    QRectF rectOf(const monitor::PianoRoll::Bar& bar) const;
    QPointF pointOf(const monitor::PianoRoll::Point& point) const;
    void paintGrid(QPainter& painter) const;
    void paintBars(QPainter& painter) const;
    void paintCurves(QPainter& painter) const;

    const MonitorModel& model_;
    monitor::PianoRoll roll_;
    midi::Timestamp from_;
    midi::Timestamp to_;
    Pitches pitches_;
    QRectF notes_;
    QRectF curves_;
    QRectF axis_;
};

} // namespace fivepin::ui
